package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Each of two merged databases lacks columns that the other has (Wasito 2003, 5.3.4.2 and A.2.4).
 * The first has 60% to 80% of the rows and lacks the last k₁ columns; the second lacks the first
 * k₂. k₂ is drawn, and k₁ makes up the rate. Neither need be whole: a block's innermost column is
 * then partly missing.
 */
public final class MergedTwo implements MissingnessPattern {
  @Override
  public String name() {
    return "merged-two";
  }

  @Override
  public String summary() {
    return "two blocks of holes, as when each of two merged databases lacks some columns";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(Merge.LAYOUT);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    Scope scope = Scope.of(table, settings);
    if (scope.count() == 0) {
      return Cells.where(table, (row, column) -> false);
    }
    RandomGenerator random = context.random();
    Merge merge = Merge.of(scope, settings, random);
    int height = merge.rows().length;
    int drawn = (int) Math.max(1, Math.round(height * random.nextDouble(0.2, 0.4)));
    double fraction = random.nextDouble();
    // The paper stops at 5%. At far higher rates the blocks would meet, so the second gives way:
    // first its holes, then its rows.
    for (int second = drawn; second > 0; second /= 2) {
      long holes = secondHoles(scope, second, fraction);
      do {
        Optional<Cells> cells = blocks(scope, merge, second, holes);
        if (cells.isPresent()) {
          if (second < drawn) {
            context.warn(
                "A rate of "
                    + scope.rate()
                    + " leaves no room for two databases of the usual sizes,"
                    + " so the second has at most a fifth of the rows.");
          }
          return cells.get();
        }
        holes /= 2;
      } while (holes > 0);
    }
    Cells single =
        blocks(scope, merge, 1, 0)
            .orElseThrow(
                () ->
                    scope.impossible(
                        "the two databases must share one of the "
                            + scope.columns().length
                            + " columns, and each column must be in one of them",
                        "lower the rate"));
    context.warn(
        "A rate of "
            + scope.rate()
            + " leaves no room for two blocks, so only one of the merged databases lacks any cell.");
    return single;
  }

  /** The second database's holes, when k₂ is a fraction of the appendix's bound for it. */
  private static long secondHoles(Scope scope, int rows, double fraction) {
    long total = scope.count();
    long spare = scope.rate() > 0.01 && total > rows ? total - rows : total;
    double bound = (double) spare / (scope.table().rowCount() - rows);
    return Math.min(total, Math.max(1, Math.round(fraction * bound * rows)));
  }

  /** Both blocks, grown from opposite corners, if they leave a whole column between them. */
  private static Optional<Cells> blocks(Scope scope, Merge merge, int second, long secondHoles) {
    Table table = scope.table();
    int[] firstRows = Arrays.copyOf(merge.rows(), merge.rows().length - second);
    int[] secondRows = Arrays.copyOf(reversed(merge.rows()), second);
    int[][] holes = new int[table.columnCount()][0];
    int lacking =
        delete(table, firstRows, reversed(merge.columns()), scope.count() - secondHoles, holes)
            + delete(table, secondRows, merge.columns(), secondHoles, holes);
    return lacking < merge.columns().length ? Optional.of(Cells.of(holes)) : Optional.empty();
  }

  /**
   * Deletes known cells of some rows, column after column, and returns how many columns that took.
   * A column keeps its last known cell.
   */
  private static int delete(Table table, int[] rows, int[] columns, long count, int[][] holes) {
    int used = 0;
    long left = count;
    while (left > 0 && used < columns.length) {
      int column = columns[used++];
      holes[column] =
          Arrays.stream(rows)
              .filter(row -> !table.isMissing(row, column))
              .limit(Math.min(left, table.column(column).knownCount() - 1L))
              .toArray();
      left -= holes[column].length;
    }
    return used;
  }

  private static int[] reversed(int[] values) {
    return IntStream.range(0, values.length).map(i -> values[values.length - 1 - i]).toArray();
  }
}
