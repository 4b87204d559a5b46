package io.putback.formats.columns;

import io.putback.api.Column;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.LabelSpelling;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.text.FileWarnings;

/** The types of a stored column that its file leaves open, decided as they are for a text file. */
public final class StoredTypes {
  private StoredTypes() {}

  /** Labels, or nothing to learn from if the texts are identifiers or prose. */
  public static TypedColumn ofTexts(
      String name, DistinctTexts words, int known, FileWarnings warnings) {
    String reason = Identifiers.reasonToIgnore(name, false, words, known);
    return reason != null
        ? new TypedColumn(ColumnSpelling.IGNORED, reason)
        : new TypedColumn(LabelSpelling.found(words, true, name, warnings), "text that repeats");
  }

  /** Whether a column's whole numbers only count the rows. */
  public static boolean countsRows(StoredColumn column) {
    return Identifiers.countsRows(column.name(), false, column::number, column.size());
  }

  /** Warns of undeclared codes for a missing value, and of angles. */
  public static void suspect(Column numbers, FileWarnings warnings) {
    Suspicions.missingCodes(numbers, warnings);
    if (numbers.period() == 0) {
      Suspicions.angles(numbers, warnings);
    }
  }
}
