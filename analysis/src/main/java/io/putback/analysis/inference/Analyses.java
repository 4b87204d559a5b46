package io.putback.analysis.inference;

import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The estimates from each of some completions.
 *
 * @param rows the fewest rows that one of them rests on
 */
record Analyses(List<List<Estimate>> estimates, int rows) {
  /** Analyses each completion as it is made, and keeps none. */
  static Analyses of(
      Analysis analysis, int count, IntFunction<Table> completions, Context context) {
    int[] used = new int[count];
    List<List<Estimate>> estimates =
        context.map(
            count,
            i -> {
              Table rows = analysis.design().completeRows(completions.apply(i));
              used[i] = rows.rowCount();
              return analysis.estimates(rows);
            });
    return new Analyses(estimates, Arrays.stream(used).min().orElse(0));
  }

  /** The rows that they rest on, with a warning if those are not all of a table's. */
  int rowsOf(int all, Context context) {
    if (rows < all) {
      context.warn(
          "The completions still have blanks in the formula's columns, which do not apply there or were not filled, so "
              + (all - rows)
              + " of "
              + all
              + " rows were left out.");
    }
    return rows;
  }
}
