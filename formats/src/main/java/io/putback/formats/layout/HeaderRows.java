package io.putback.formats.layout;

import io.putback.formats.settings.TableRange;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the rows between the names and the data: units, the questions and codes of a survey export,
 * or details of a series. Each is known by being foreign to the columns below it.
 */
final class HeaderRows {
  private static final int MOST = 20;

  /** A row of labels alone must be this surprising, in bits, to be no data. */
  private static final double SURPRISE = 12;

  private enum Verdict {
    HEADER,
    DATA,
    /** Part of the header if a later row is. */
    OPEN
  }

  private final FirstLines sample;
  private final List<ColumnTexts> columns;

  private HeaderRows(FirstLines sample, List<TextLine> body) {
    this.sample = sample;
    columns = Stream.generate(ColumnTexts::new).limit(sample.width()).toList();
    for (TextLine line : body) {
      for (int j = 0; j < columns.size() && (line.filled() > 1 || columns.size() < 3); j++) {
        columns.get(j).add(sample.isMarker(line.cell(j)) ? "" : line.cell(j));
      }
    }
  }

  /** How many of the lines below the names belong to the header. */
  static int count(FirstLines sample, List<TextLine> below, TableRange range) {
    int count = 0;
    for (int i = 0; i < Math.min(MOST, below.size() - 2) && i < count + 4; i++) {
      TextLine line = below.get(i);
      if (range.adds(line.number()) || sample.isFull(line)) {
        break;
      }
      int body = i + 1;
      while (body < Math.min(i + 3, below.size() - 3) && !sample.isFull(below.get(body))) {
        body++;
      }
      Verdict verdict =
          new HeaderRows(sample, below.subList(body, Math.min(below.size(), body + 100)))
              .judge(line);
      if (verdict == Verdict.DATA) {
        break;
      }
      count = verdict == Verdict.HEADER ? i + 1 : count;
    }
    return count;
  }

  private Verdict judge(TextLine line) {
    if (line.filled() == columns.size()
        && line.cells().stream().allMatch(cell -> cell.matches(":?[-=_]{2,}:?"))
        && !columns.get(0).has(line.cell(0))) {
      return Verdict.HEADER;
    }
    int values = 0;
    int words = 0;
    int known = 0;
    int novel = 0;
    int names = 0;
    int blanks = 0;
    double surprise = 0;
    for (int j = 0; j < columns.size(); j++) {
      String cell = line.cell(j);
      ColumnTexts column = columns.get(j);
      if (sample.isMissing(cell)) {
        blanks += cell.isEmpty() && column.isAlwaysFilled() && sample.measured().get(j) ? 1 : 0;
      } else if (column.has(cell) && !sample.fits(cell, j)) {
        known++;
      } else if (sample.isWord(cell, j) || isUnit(cell, j)) {
        words++;
      } else if (sample.measured().get(j)) {
        values += sample.fits(cell, j) ? 1 : 0;
      } else if (column.repeats()) {
        novel++;
        surprise += column.surprise(cell);
      } else {
        names++;
      }
    }
    if (3 * values > words) {
      // A detail such as "Elevation, 94" has a value beside a key that is foreign to its column.
      return line.filled() == 2 && values == 1 && words + novel == 1 ? Verdict.OPEN : Verdict.DATA;
    }
    if (line.filled() > 0
        && line.cells().stream().allMatch(cell -> cell.matches("|[(\\[{].*[)\\]}]"))
        && known + values == 0) {
      return Verdict.HEADER;
    }
    if (known > 0 && known >= words + novel && blanks < 2) {
      return Verdict.DATA;
    }
    boolean foreign = words > 1 || (words == 1 && names == 0 && columns.size() > 1);
    boolean unnamed =
        blanks > 1 && names == 0 && novel > 0 && line.cell(0).isEmpty() && line.filled() > 1;
    return foreign || unnamed || (novel > 1 && known == 0 && surprise + 2 * blanks > SURPRISE)
        ? Verdict.HEADER
        : Verdict.OPEN;
  }

  /** Whether a number is a unit such as "1000 t", above numbers that have none. */
  private boolean isUnit(String cell, int column) {
    return sample.measured().get(column)
        && cell.matches("1[0., ]* \\p{L}.*")
        && !columns.get(column).anyMatch(other -> other.chars().anyMatch(Character::isLetter));
  }
}
