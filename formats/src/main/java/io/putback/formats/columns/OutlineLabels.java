package io.putback.formats.columns;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.formats.text.FileWarnings;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * A first column that names each group only in its first row, as pivot tables and statistical
 * offices export a label that was merged over its rows.
 */
final class OutlineLabels {
  private OutlineLabels() {}

  /**
   * The first column with each label carried down to the next, if it starts with one, has each once
   * with blanks below it, and stands beside labels that have no hole and differ within a group.
   */
  static Column carried(Column first, Column next, FileWarnings warnings) {
    if (first.type() != ColumnType.CATEGORICAL || first.labels().size() != first.knownCount()) {
      return first;
    }
    int[] known = first.knownRows();
    boolean outline =
        first.size() > 3
            && !first.isMissing(0)
            && next.missingCount() == 0
            && (next.type() != ColumnType.NUMERIC
                || (known.length > 1 && next.value(0) == next.value(known[1])))
            && Arrays.stream(known)
                .allMatch(row -> row + 1 < first.size() && first.isMissing(row + 1));
    if (!outline || (known.length == 1 && first.size() < 20)) {
      return first;
    }
    double[] values = first.values();
    Set<Double> group = new HashSet<>();
    for (int row = 0; row < values.length; row++) {
      if (first.isMissing(row)) {
        values[row] = values[row - 1];
      } else {
        group.clear();
      }
      if (next.type() != ColumnType.IGNORED && !group.add(next.value(row))) {
        return first;
      }
    }
    warnings.warn(
        "outline",
        first.name(),
        "names each group only in its first row, so the blanks below a label are read as that label, and stay blank. If they are holes, give "
            + FileWarnings.typeFlag(first.name(), "categorical")
            + ".");
    return first.withValues(values);
  }
}
