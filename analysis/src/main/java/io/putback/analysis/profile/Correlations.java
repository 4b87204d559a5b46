package io.putback.analysis.profile;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Comparator;
import java.util.List;

/** Pairwise correlations, at a cost of rows × columns². */
final class Correlations {
  private static final int LISTED = 5000;

  /** Two points always lie on a line. */
  private static final int FEWEST_ROWS = 3;

  /** Pairs with fewer rows come last, since chance alone would put some of them first. */
  private static final int TELLING_ROWS = 10;

  private Correlations() {}

  static List<Correlation> strongest(Table table, Context context) {
    List<Column> columns =
        table.columns().stream().filter(column -> column.type() != ColumnType.CATEGORICAL).toList();
    return context
        .map(
            columns.size(),
            j ->
                columns.subList(j + 1, columns.size()).stream()
                    .map(other -> between(columns.get(j), other))
                    .toList())
        .stream()
        .flatMap(List::stream)
        .filter(pair -> !Double.isNaN(pair.coefficient()))
        .sorted(
            Comparator.comparing((Correlation pair) -> pair.rows() < TELLING_ROWS)
                .thenComparingDouble(pair -> -Math.abs(pair.coefficient())))
        .limit(LISTED)
        .toList();
  }

  static Correlation between(Column first, Column second) {
    int start = 0;
    while (start < first.size() && (first.isMissing(start) || second.isMissing(start))) {
      start++;
    }
    int count = 0;
    double sumX = 0;
    double sumY = 0;
    double squaresX = 0;
    double squaresY = 0;
    double products = 0;
    for (int row = start; row < first.size(); row++) {
      // Measuring from a shared row keeps the digits of a column that is far from zero.
      double x = first.value(row) - first.value(start);
      double y = second.value(row) - second.value(start);
      if (!Double.isNaN(x + y)) {
        count++;
        sumX += x;
        sumY += y;
        squaresX += x * x;
        squaresY += y * y;
        products += x * y;
      }
    }
    double spread =
        Math.sqrt(squaresX - sumX * sumX / count) * Math.sqrt(squaresY - sumY * sumY / count);
    double coefficient =
        count >= FEWEST_ROWS && spread > 0 ? (products - sumX * sumY / count) / spread : Double.NaN;
    return new Correlation(
        first.name(), second.name(), Math.max(-1, Math.min(1, coefficient)), count);
  }
}
