package io.putback.formats.layout;

import io.putback.formats.settings.ReadSettings;
import io.putback.formats.spelling.Markers;
import io.putback.formats.spelling.NumberText;
import io.putback.formats.spelling.PlainNumber;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.InputFile;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds the character between cells. */
public final class Delimiters {
  private static final int SAMPLE = 200;
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

  private Delimiters() {}

  /** How well a delimiter cuts the start of a file into rows of one width. */
  private record Cut(
      char delimiter,
      int width,
      double agreement,
      double numbers,
      int firstWidth,
      boolean startsWithWords) {
    /** Agreement decides. Clean numbers then tell `1,5;2,5` from a comma-separated file. */
    double score() {
      return width < 2 ? 0 : agreement + 0.3 * numbers + 0.02 * Math.min(width, 5);
    }
  }

  static char detect(TextBlock start, boolean whole, String name, ReadSettings options) {
    if (InputFile.startsWith(start.bytes(), 's', 'e', 'p', '=')
        && start.length() > 5
        && start.bytes()[4] > 0
        && (start.bytes()[5] == '\r' || start.bytes()[5] == '\n')) {
      return (char) start.bytes()[4];
    }
    boolean tabs = InputFile.isNamedTsv(name);
    Cut best = cut(start, whole, tabs ? '\t' : ',', name);
    for (char candidate : CANDIDATES) {
      Cut cut = cut(start, whole, candidate, name);
      if (cut.score() > best.score() + (tabs ? 0.3 : 0)
          && (cut.agreement > 0.5 || cut.firstWidth > 1)) {
        best = cut;
      }
    }
    if (best.width < 2 && best.firstWidth < 2) {
      Cut spaces = cut(start, whole, ' ', name);
      boolean table =
          spaces.width > 1
              && (spaces.numbers >= 0.5 || startsWithQuotedNames(start, name))
              && spaces.agreement > 0.6
              && spaces.firstWidth >= Math.max(2, spaces.width - 1);
      return table ? ' ' : best.delimiter;
    }
    // One name above cells like 1,5 is one column of numbers with decimal commas.
    boolean commas =
        best.delimiter == ','
            && best.width <= 2
            && best.numbers > 0.99
            && ((best.firstWidth == 1 && best.startsWithWords)
                || Objects.equals(options.decimal(), ','));
    return commas && isOneColumn(start, name) ? ';' : best.delimiter;
  }

  /** Whether the first line is like "a" "b", as R's write.table gives it. */
  private static boolean startsWithQuotedNames(TextBlock start, String name) {
    Records line = new Records(start, ' ', name);
    return line.next() && IntStream.range(0, line.count()).allMatch(line::isQuoted);
  }

  private static boolean isOneColumn(TextBlock start, String name) {
    Records lines = new Records(start, ';', name);
    lines.next();
    boolean numbers = lines.count() == 1 && lines.text(0, Encoding.UTF_8).indexOf(',') < 0;
    for (int i = 0; i < SAMPLE && numbers && lines.next(); i++) {
      String text = lines.text(0, Encoding.UTF_8);
      numbers = Markers.DEFAULT.matches(text) || NumberText.isNumber(text);
    }
    return numbers;
  }

  private static Cut cut(TextBlock start, boolean whole, char delimiter, String name) {
    Records records = new Records(start, delimiter, name);
    PlainNumber number = new PlainNumber();
    List<Integer> widths = new ArrayList<>();
    int cells = 0;
    int numbers = 0;
    boolean words = false;
    while (widths.size() < SAMPLE && records.next()) {
      if (!whole && records.position() == start.length() && !widths.isEmpty()) {
        break;
      }
      if (records.isBlankLine()
          || (records.count() == 1 && start.bytes()[records.start()] == '#')) {
        continue;
      }
      for (int i = 0; i < records.count(); i++) {
        boolean numeric =
            !Double.isNaN(number.parse(start.bytes(), records.start(i), records.end(i)))
                || Markers.DEFAULT.matches(start.bytes(), records.start(i), records.end(i))
                || isDigits(records, i);
        words |= widths.isEmpty() && !numeric;
        cells += widths.isEmpty() ? 0 : 1;
        numbers += !widths.isEmpty() && numeric ? 1 : 0;
      }
      widths.add(records.isBroken() ? 0 : records.count());
    }
    int width = commonest(widths);
    double agreement = Collections.frequency(widths, width) / (double) Math.max(widths.size(), 1);
    return new Cut(
        delimiter,
        width,
        agreement,
        numbers / (double) Math.max(cells, 1),
        widths.isEmpty() ? 0 : widths.get(0),
        words);
  }

  private static boolean isDigits(Records records, int field) {
    for (int at = records.start(field); at < records.end(field); at++) {
      if (records.bytes()[at] < '0' || records.bytes()[at] > '9') {
        return false;
      }
    }
    return true;
  }

  /** The commonest width, and of equally common ones the greatest. */
  static int commonest(List<Integer> widths) {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (int width : widths) {
      counts.put(width, counts.getOrDefault(width, 0) + 1);
    }
    int best = 0;
    int most = 0;
    for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
      if (entry.getValue() >= most) {
        best = entry.getKey();
        most = entry.getValue();
      }
    }
    return best;
  }

  public static String describe(char delimiter) {
    return switch (delimiter) {
      case ',' -> "comma";
      case ';' -> "semicolon";
      case '\t' -> "tab";
      case ' ' -> "spaces";
      default -> String.valueOf(delimiter);
    };
  }
}
