package io.putback.formats.columns;

import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.NumberSurvey;
import io.putback.formats.text.FileWarnings;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides between the decimal point and the decimal comma: by the option, the column, the file,
 * then custom.
 */
final class DecimalMarks {
  private final ColumnScan scan;
  private final @Nullable Character given;
  private final Map<Integer, NumberSurvey> surveys = new HashMap<>();
  private final char proven;

  DecimalMarks(ColumnScan scan, @Nullable Character given) {
    this.scan = scan;
    this.given = given;
    boolean points = false;
    boolean commas = false;
    for (int j = 0; j < scan.width(); j++) {
      char own = own(j);
      points |= own == '.';
      commas |= own == ',';
    }
    proven = given != null ? given : points == commas ? 0 : points ? '.' : ',';
  }

  NumberSurvey survey(int column, DistinctTexts words) {
    return surveys.computeIfAbsent(column, key -> new NumberSurvey(words));
  }

  /** The training file's mark holds only where this file shows none of its own. */
  char afterTraining(int column, NumberSpelling trained, FileWarnings warnings) {
    String example = ambiguous(column);
    boolean familiar =
        example.isEmpty()
            || example.indexOf(trained.decimal()) >= 0
            || (!trained.group().isEmpty() && example.contains(trained.group()));
    if (proven == 0 && own(column) == 0 && familiar) {
      return trained.decimal();
    }
    warnIfGuessed(column, warnings);
    return of(column);
  }

  private char own(int column) {
    ColumnCells cells = scan.cells(column);
    DistinctTexts words = cells.words();
    if (words == null) {
      return cells.sureMarks() == 0 ? 0 : cells.sureMarks() == ColumnCells.POINT ? '.' : ',';
    }
    NumberSurvey survey = survey(column, words);
    return survey.fits() * 2L > cells.known() - survey.placeholders() ? survey.provenMark() : 0;
  }

  char of(int column) {
    if (given != null) {
      return given;
    }
    char own = own(column);
    if (own != 0 || proven != 0) {
      return own != 0 ? own : proven;
    }
    return scan.text().layout().delimiter() == ';' && ambiguous(column).contains(",") ? ',' : '.';
  }

  /** Warns if a column's numbers could be a thousand times what they are read as. */
  void warnIfGuessed(int column, FileWarnings warnings) {
    String example = ambiguous(column);
    if (proven != 0
        || own(column) != 0
        || example.isEmpty()
        || (example.contains(".") && scan.text().layout().delimiter() != ';')) {
      return;
    }
    char mark = of(column);
    warnings.warn(
        "decimal",
        warnings.column(scan.name(column))
            + " has numbers like "
            + example
            + ", where the mark may separate decimals or thousands; it is read as "
            + (example.indexOf(mark) >= 0 ? "decimals" : "thousands")
            + ". Settle it with --decimal '"
            + mark
            + "' or --decimal '"
            + (mark == '.' ? ',' : '.')
            + "'.");
  }

  private String ambiguous(int column) {
    ColumnCells cells = scan.cells(column);
    DistinctTexts words = cells.words();
    if (words != null) {
      return survey(column, words).ambiguous();
    }
    return cells.marks() == 0 ? "" : cells.marks() == ColumnCells.POINT ? "1.234" : "1,234";
  }

  /** Whether plain numbers were parsed with another mark than this one. */
  static boolean conflicts(ColumnCells cells, char decimal) {
    return (cells.marks() & (decimal == '.' ? ColumnCells.COMMA : ColumnCells.POINT)) != 0;
  }
}
