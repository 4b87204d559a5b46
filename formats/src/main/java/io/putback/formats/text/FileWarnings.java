package io.putback.formats.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The warnings about one file. Each is given once, however often its rows are scanned. */
public final class FileWarnings {
  private static final int LISTED = 3;
  private static final int LONGEST_QUOTE = 40;
  private static final int MOST_FLAGS = 30;

  private static final int MOST_SET_ASIDE = 100_000;

  private final String file;
  private final Map<Long, SetAside> setAside = new TreeMap<>();
  private boolean sheet;
  private final Set<String> markers = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> warnings = new LinkedHashMap<>();
  private final Set<String> officeMarks = new LinkedHashSet<>();

  /** For each topic, what is to be said of each column. */
  private final Map<String, Map<String, String>> byColumn = new LinkedHashMap<>();

  private final Map<String, Strays> strays = new LinkedHashMap<>();

  /** For each topic, what is to be said of each column, and the option that follows. */
  private final Map<String, Map<String, Advice>> advised = new LinkedHashMap<>();

  private record Advice(String text, String flag) {}

  /** The cells of a column that are not of its type. */
  private static final class Strays {
    final List<String> places = new ArrayList<>();
    String expected = "";
    String first = "";
    long count;
  }

  /** Lines that are kept as typed and not used: what they are, and how the first one starts. */
  public record SetAside(long first, long last, String role, String text) {}

  public FileWarnings(String file) {
    this.file = file;
  }

  /** Notes a default marker that the file uses, which a given --missing would replace. */
  public void usesMarker(String marker) {
    if (!marker.isEmpty()) {
      markers.add(marker);
    }
  }

  /** Notes a statistical office's mark that was read as a hole. */
  public void officeMark(String mark) {
    usesMarker(mark);
    officeMarks.add(mark);
  }

  private static String shellWord(String text) {
    return quote(text).replaceAll("(?<=.)'(?=.)", "'\\\\''");
  }

  public String file() {
    return file;
  }

  public void warn(String topic, String message) {
    warnings.putIfAbsent(topic, message);
  }

  /** Warns with a sentence that starts by naming the column. */
  public void warn(String topic, String column, String rest) {
    byColumn.computeIfAbsent(topic, key -> new LinkedHashMap<>()).putIfAbsent(column, rest);
  }

  /**
   * Warns of a column, with a sentence that ends in the option that makes a text a marker there.
   */
  public void warnOfMarker(String topic, String column, String marker, String rest) {
    advise(topic, column, () -> new Advice(rest, flag("missing-in", column + "=" + marker)));
  }

  /** Notes a cell such as {@code <0.5} that is to stay as typed. */
  public void censored(String column, String text) {
    advise(
        "censored",
        column,
        () ->
            new Advice(
                "has cells such as "
                    + quote(text)
                    + "; each is known to lie beyond its limit, helps to fill its row, and stays as typed. To replace each by a value within its limit, give",
                flag("censored", column)));
  }

  private void advise(String topic, String column, Supplier<Advice> advice) {
    advised
        .computeIfAbsent(topic, key -> new LinkedHashMap<>())
        .computeIfAbsent(column, key -> advice.get());
  }

  /** The start of a sentence about a column. */
  public String column(String name) {
    return "Column " + quote(name) + " of " + file;
  }

  /** The start of a sentence about a line. */
  public String line(long number) {
    return lines(List.of(number));
  }

  /** The start of a sentence about some lines. */
  public String lines(List<Long> numbers) {
    int shown = numbers.size() > 2 * LISTED ? LISTED + 1 : numbers.size() - 1;
    String list =
        numbers.stream().limit(shown).map(String::valueOf).collect(Collectors.joining(", "));
    String last =
        numbers.size() - shown > 1 ? numbers.size() - shown + " more" : "" + numbers.get(shown);
    return (sheet ? "Row" : "Line")
        + (shown > 0 ? "s " + list + " and " : " ")
        + last
        + (sheet ? " of the sheet in " : " of ")
        + file;
  }

  /** Makes messages speak of a sheet's rows in place of lines. */
  public void speakOfSheet() {
    sheet = true;
  }

  public void setAside(long first, long last, String role, String text) {
    if (setAside.size() < MOST_SET_ASIDE) {
      String quoted = quote(text);
      setAside.putIfAbsent(
          first, new SetAside(first, last, role, quoted.substring(1, quoted.length() - 1)));
    }
  }

  public List<SetAside> setAside() {
    return List.copyOf(setAside.values());
  }

  /** An empty set for a reading that may be thrown away; {@link #addAll} keeps it. */
  public FileWarnings trial() {
    FileWarnings trial = new FileWarnings(file);
    trial.sheet = sheet;
    trial.markers.addAll(markers);
    return trial;
  }

  public void addAll(FileWarnings trial) {
    markers.addAll(trial.markers);
    officeMarks.addAll(trial.officeMarks);
    trial.warnings.forEach(this::warn);
    trial.byColumn.forEach(
        (topic, texts) -> texts.forEach((column, rest) -> warn(topic, column, rest)));
    trial.advised.forEach(
        (topic, all) -> all.forEach((column, own) -> advise(topic, column, () -> own)));
    trial.setAside.values().forEach(rows -> setAside(rows.first, rows.last, rows.role, rows.text));
    trial.strays.forEach(
        (column, found) -> {
          Strays earlier = strays.putIfAbsent(column, found);
          if (earlier != null) {
            earlier.count += found.count;
            found.places.stream()
                .limit(LISTED - earlier.places.size())
                .forEach(earlier.places::add);
          }
        });
  }

  public void stray(String column, String expected, long row, Supplier<String> text) {
    Strays found = strays.computeIfAbsent(column, key -> new Strays());
    if (found.count++ == 0) {
      found.expected = expected;
      found.first = text.get();
    }
    if (found.places.size() < LISTED) {
      found.places.add(quote(text.get()) + " in row " + (row + 1));
    }
  }

  /** The warnings, with one for each kind of doubt however many columns raise it. */
  public List<String> list() {
    List<String> all = new ArrayList<>(warnings.values());
    if (!officeMarks.isEmpty()) {
      all.add(
          file
              + " has "
              + some(officeMarks)
              + " in place of numbers or dates; such a cell is a hole, as statistical offices mean it. To keep them as typed, give "
              + markers.stream()
                  .filter(marker -> !officeMarks.contains(marker))
                  .map(marker -> "--missing " + shellWord(marker))
                  .reduce((one, other) -> one + " " + other)
                  .orElse("--missing ''")
              + ".");
    }
    byColumn.values().forEach(texts -> all.add(ofColumns(texts)));
    advised.values().forEach(advice -> all.add(ofAdvice(advice)));
    Map<String, Map<String, Advice>> byText = new LinkedHashMap<>();
    strays.forEach(
        (column, found) ->
            byText
                .computeIfAbsent(
                    byText.size() < LISTED || byText.containsKey(found.first) ? found.first : "",
                    key -> new LinkedHashMap<>())
                .put(
                    column,
                    new Advice(describe(found), flag("missing-in", column + "=" + found.first))));
    byText.values().forEach(advice -> all.add(ofAdvice(advice)));
    return List.copyOf(all);
  }

  private String describe(Strays found) {
    long more = found.count - found.places.size();
    return "holds "
        + found.expected
        + ", but has "
        + String.join(", ", found.places)
        + (more > 0 ? " and " + more + " more" : "")
        + "; such a cell is kept as typed and not used. To fill it, add";
  }

  /** One warning for several columns, with an option for each that touches no other. */
  private String ofAdvice(Map<String, Advice> advice) {
    String flags =
        advice.values().stream()
            .limit(MOST_FLAGS)
            .map(Advice::flag)
            .collect(Collectors.joining(" "));
    Map<String, String> texts = new LinkedHashMap<>();
    advice.forEach((column, own) -> texts.put(column, own.text + " " + flags + "."));
    return ofColumns(texts);
  }

  private String ofColumns(Map<String, String> texts) {
    List<String> names = List.copyOf(texts.keySet());
    return column(names.get(0))
        + " "
        + texts.get(names.get(0))
        + (names.size() == 1
            ? ""
            : " The like holds for " + some(names.subList(1, names.size())) + ".");
  }

  /** The first few of some texts in quotes, and how many more there are. */
  public static String some(Collection<String> texts) {
    int most = 2 * LISTED;
    return texts.stream().limit(most).map(FileWarnings::quote).collect(Collectors.joining(", "))
        + (texts.size() > most ? " and " + (texts.size() - most) + " more" : "");
  }

  /** Users' text, made short and harmless for a terminal. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("'");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return shown + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...'" : "'");
  }

  /** The option that sets a column's type, ready to paste into a shell. */
  public static String typeFlag(String column, String kind) {
    return flag("type", column + "=" + kind);
  }

  private static String flag(String name, String value) {
    String shown = value.replaceAll("\\p{Cntrl}", " ");
    return "--"
        + name
        + (shown.startsWith("-") ? "=" : " ")
        + (shown.matches("[\\w.:=-]+") ? shown : "'" + shown.replace("'", "'\\''") + "'");
  }
}
