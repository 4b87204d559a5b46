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
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the character between cells. */
public final class Delimiters {
  private static final int SAMPLE = 200;
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');

  private Delimiters() {}

  /**
   * How well a delimiter cuts the start of a file into rows of one width.
   *
   * @param numbers the share of cells that are numbers or holes
   * @param headerWidth the cells of the line above the first row with numbers, or of the first line
   */
  private record Cut(
      char delimiter,
      int width,
      double agreement,
      double numbers,
      int firstWidth,
      boolean startsWithWords,
      int headerWidth) {
    /**
     * Agreement decides. A header and clean numbers then tell `1,5;2,5` from a comma-separated
     * file.
     */
    double score() {
      return width < 2
          ? 0
          : agreement
              + 0.3 * numbers
              + 0.02 * Math.min(width, 5)
              + (headerWidth >= width ? 0.1 : 0);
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
    Cut usual = cut(start, whole, tabs ? '\t' : ',', name);
    Cut best = usual;
    for (char candidate : CANDIDATES) {
      Cut cut = candidate == usual.delimiter ? usual : cut(start, whole, candidate, name);
      if (cut.score() > best.score() + (tabs ? 0.3 : 0)
          && (cut.agreement > 0.5 || cut.firstWidth > 1)) {
        best = cut;
      }
    }
    if (best.width < 2
        || (best.delimiter == ',' && best.numbers < 0.9)
        || best.headerWidth < best.width
        || best.agreement < 0.6) {
      if (isSeparatedBySpaces(start, whole, best, name)) {
        return ' ';
      }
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

  private static boolean isSeparatedBySpaces(
      TextBlock start, boolean whole, Cut other, String name) {
    Cut spaces = cut(start, whole, ' ', name);
    if (spaces.width < 2 || spaces.headerWidth < Math.max(2, spaces.width - 1)) {
      return false;
    }
    if (other.width > 1) {
      // Names or numbers with commas in them do not cut a file into clean numbers.
      return spaces.agreement > 0.8
          && spaces.numbers > other.numbers + 0.15
          && spaces.score() > other.score();
    }
    return spaces.agreement > 0.6
        && (spaces.numbers >= 0.3
            || startsWithQuotedNames(start, name)
            || hasColumnsOfWords(start, spaces.width, name));
  }

  /**
   * Whether lines of equally many words are a table, rather than one column of names: a word marks
   * a hole, the words are lined up, or they repeat in each place.
   */
  private static boolean hasColumnsOfWords(TextBlock start, int width, String name) {
    Records lines = new Records(start, ' ', name);
    List<ColumnTexts> columns = Stream.generate(ColumnTexts::new).limit(width).toList();
    boolean plain = false;
    lines.next();
    for (int i = 0; i < SAMPLE && lines.next(); i++) {
      if (lines.count() != width && !lines.isBlankLine()) {
        return false;
      }
      for (int j = 0; j < width && lines.count() == width; j++) {
        String word = lines.text(j, Encoding.UTF_8);
        columns.get(j).add(word);
        plain |= Markers.DEFAULT.matches(word) || (j > 0 && lines.start(j) > lines.end(j - 1) + 1);
      }
    }
    return plain
        || (!InputFile.extension(name).equals("csv")
            && columns.stream().allMatch(ColumnTexts::repeats));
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
    RowWidths weighed = new RowWidths();
    List<int[]> lines = new ArrayList<>();
    while (lines.size() < SAMPLE && records.next()) {
      if (!whole && records.position() == start.length() && !lines.isEmpty()) {
        break;
      }
      if (records.isBlankLine()
          || (start.bytes()[records.start()] == '#'
              && (records.count() == 1 || delimiter == ' '))) {
        continue;
      }
      int numbers = 0;
      int holes = 0;
      for (int i = 0; i < records.count(); i++) {
        if (records.isEmpty(i)
            || Markers.DEFAULT.matches(start.bytes(), records.start(i), records.end(i))) {
          holes++;
        } else if (!Double.isNaN(number.parse(start.bytes(), records.start(i), records.end(i)))
            || isDigits(records, i)) {
          numbers++;
        }
      }
      int width = records.isBroken() ? 0 : records.count();
      lines.add(new int[] {width, numbers, numbers + holes});
      weighed.add(width, numbers);
    }
    int width = weighed.usual();
    int firstRow = -1;
    int cells = 0;
    int clean = 0;
    for (int i = 0; i < lines.size(); i++) {
      int[] line = lines.get(i);
      firstRow = firstRow < 0 && line[0] == width && 3 * line[1] >= width ? i : firstRow;
      cells += i > 0 && line[0] >= width ? line[0] : 0;
      clean += i > 0 && line[0] >= width ? line[2] : 0;
    }
    int[] first = lines.isEmpty() ? new int[3] : lines.get(0);
    return new Cut(
        delimiter,
        width,
        weighed.agreement(),
        clean / (double) Math.max(cells, 1),
        first[0],
        first[2] < first[0],
        firstRow > 0 ? lines.get(firstRow - 1)[0] : first[0]);
  }

  private static boolean isDigits(Records records, int field) {
    for (int at = records.start(field); at < records.end(field); at++) {
      if (records.bytes()[at] < '0' || records.bytes()[at] > '9') {
        return false;
      }
    }
    return true;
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
