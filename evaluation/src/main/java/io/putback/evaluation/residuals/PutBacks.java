package io.putback.evaluation.residuals;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Put-backs for a method that brings none of its own. */
public final class PutBacks {
  private static final int PATTERN_ROWS = 2000;

  /** The folds of a method that is cheap to fit. */
  public static final int FOLDS = 10;

  /** Questions per column beyond which the estimate hardly improves. */
  private static final int ENOUGH_ROWS = 2000;

  /** All folds together read about this many cells, though there is always one fold. */
  private static final double CELL_BUDGET = 200_000;

  private PutBacks() {}

  /** Fewer folds for a blend, each fit of which has folds of its own. */
  public static int mostFolds(FittedImputer fitted, Table training) {
    return training.names().stream().allMatch(name -> fitted.blend(name).isEmpty()) ? FOLDS : 3;
  }

  /**
   * Fits the method again without a tenth of the rows, up to {@code mostFolds} times, and asks for
   * their cells in the named columns.
   */
  public static List<PutBack> byRefitting(
      Method method,
      Table training,
      Table target,
      Set<String> columns,
      int mostFolds,
      Context context) {
    int rowsEach = Math.min((training.rowCount() + 9) / 10, ENOUGH_ROWS);
    double cells = (double) training.rowCount() * training.columnCount();
    int count =
        (int) Math.max(cells > 2 * CELL_BUDGET ? 1 : 3, Math.min(mostFolds, CELL_BUDGET / cells));
    List<Fold> folds =
        Fold.plan(
            training,
            target,
            j -> columns.contains(training.column(j).name()),
            count,
            rowsEach,
            context);
    return answer(method, folds, context);
  }

  /** Fits the method once for each fold. */
  public static List<PutBack> answer(Method method, List<Fold> folds, Context context) {
    List<@Nullable PutBack> putBacks = new ArrayList<>(Collections.nCopies(folds.size(), null));
    context.forEach(
        "estimating the error",
        folds.size(),
        i -> {
          Fold fold = folds.get(i);
          Context quiet = context.silent().derive(i);
          try {
            putBacks.set(
                i, fold.answer(method.fit(fold.training(), quiet).fill(fold.queries(), quiet)));
          } catch (DataException | OptionException e) {
            // A method may refuse fewer rows; the fills themselves stand.
            context.warn("Part of the error estimate was skipped: " + e.getMessage());
          }
        });
    return putBacks.stream().filter(Objects::nonNull).toList();
  }

  /** Rows whose shares of holes are spread so that, seen from a hole, every share is as likely. */
  public static Table emptied(Table training, RandomGenerator random) {
    Table rows = training.rows(random.ints(PATTERN_ROWS, 0, training.rowCount()).toArray());
    double[] shares = random.doubles(PATTERN_ROWS).map(u -> StrictMath.pow(0.02, u)).toArray();
    return rows.without(Cells.where(rows, (row, j) -> random.nextDouble() < shares[row]));
  }
}
