package io.putback.evaluation.draws;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.evaluation.residuals.PutBacks;
import io.putback.kernels.folds.Fold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;

/**
 * Finds the {@link DrawModel} whose put-backs resemble the cells to be drawn. Those of the training
 * table do, unless holes come in blocks, which the rounds of a draw break up, or the table has
 * holes where training had few. Each model is learned from the training table alone, on first need.
 */
final class DrawCalibration {
  private static final int MOST_ROWS = 5000;
  private static final int MOST_COLUMNS = 200;
  private static final int LEAST_HOLES = 10;

  /** How much more often a column is missing with another than without it, in a block. */
  private static final double BLOCK = 0.7;

  /** How much larger a share of a row may be missing than in training. */
  private static final double EMPTIER = 0.1;

  private final Holes holes;
  private final Deferred<DrawModel> usual;
  private final Deferred<DrawModel> blocked;
  private final Deferred<DrawModel> emptier;

  /** How the training table's holes fall, and the seed by which a long table is sampled. */
  private record Holes(double companions, boolean blocks, long seed) {}

  DrawCalibration(Method method, FittedImputer fitted, Table training, Context context) {
    Table sample = training.sample(MOST_ROWS, context.random());
    holes = new Holes(companions(training), hasBlocks(sample), context.seed());
    BiFunction<Table, Context, DrawModel> askedLike =
        (target, own) ->
            DrawModel.learn(training, refitted(method, fitted, training, target, own), own);
    usual =
        Deferred.learned(
            context,
            own -> {
              List<PutBack> putBacks = fitted.putBacks();
              boolean usable =
                  !putBacks.isEmpty()
                      && putBacks.stream()
                          .allMatch(putBack -> putBack.truth().names().equals(training.names()));
              return usable
                  ? DrawModel.learn(training, putBacks, own)
                  : askedLike.apply(training, own);
            });
    blocked = Deferred.learned(context, own -> askedLike.apply(halfDrawn(sample, own), own));
    emptier =
        Deferred.learned(
            context, own -> askedLike.apply(PutBacks.emptied(training, own.random()), own));
  }

  DrawCalibration(State state) {
    holes = state.get("holes", Holes.class);
    usual = Deferred.restored(state.find("usual", DrawModel.class));
    blocked = Deferred.restored(state.find("blocked", DrawModel.class));
    emptier = Deferred.restored(state.find("emptier", DrawModel.class));
  }

  State save(Context context) {
    State state =
        State.of("holes", holes)
            .with("usual", usual.get(context))
            .with("emptier", emptier.get(context));
    return holes.blocks ? state.with("blocked", blocked.get(context)) : state;
  }

  DrawModel suitedTo(Table table, Context context) {
    if (companions(table) > holes.companions + EMPTIER) {
      return emptier.get(context);
    }
    boolean blocks = hasBlocks(table.sample(MOST_ROWS, context.withSeed(holes.seed).random()));
    return (!blocks ? usual : holes.blocks ? blocked : emptier).get(context);
  }

  private static List<PutBack> refitted(
      Method method, FittedImputer fitted, Table training, Table target, Context context) {
    int folds = PutBacks.mostFolds(fitted, training);
    if (folds == PutBacks.FOLDS) {
      Set<String> all = Set.copyOf(training.names());
      return PutBacks.byRefitting(method, training, target, all, folds, context);
    }
    int rowsEach = Math.min((training.rowCount() + 4) / 5, MOST_ROWS / folds);
    return PutBacks.answer(
        method, Fold.plan(training, target, column -> true, folds, rowsEach, context), context);
  }

  /** The mean share of a hole's row that is missing too. */
  private static double companions(Table table) {
    int[] holes = new int[table.rowCount()];
    table
        .columns()
        .forEach(column -> Arrays.stream(column.missingRows()).forEach(row -> holes[row]++));
    double pairs = Arrays.stream(holes).mapToDouble(count -> count * (count - 1.0)).sum();
    return pairs == 0 ? 0 : pairs / (double) table.missingCount() / (table.columnCount() - 1);
  }

  private static boolean hasBlocks(Table table) {
    int rows = table.rowCount();
    List<Column> columns =
        table.columns().stream()
            .filter(
                column ->
                    Math.min(column.missingCount(), column.knownCount())
                        >= Math.max(LEAST_HOLES, rows / 50))
            .limit(MOST_COLUMNS)
            .toList();
    for (int j = 0; j < columns.size(); j++) {
      int[] holes = columns.get(j).missingRows();
      for (Column other : columns.subList(0, j)) {
        double both = (double) Arrays.stream(holes).filter(other::isMissing).count();
        double excess = both / holes.length - (other.missingCount() - both) / (rows - holes.length);
        // Among many pairs of short columns, some look like a block by chance.
        if (excess > BLOCK && excess * Math.sqrt(holes.length) > 2.5) {
          return true;
        }
      }
    }
    return false;
  }

  /** The holes that are left at a random moment of each row's draws. Only their places matter. */
  private static Table halfDrawn(Table table, Context context) {
    RandomGenerator random = context.derive("moments").random();
    double[] moments = random.doubles(table.rowCount()).toArray();
    List<Column> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      double[] values = column.values();
      for (int row : column.missingRows()) {
        values[row] = random.nextDouble() < moments[row] ? 0 : Double.NaN;
      }
      columns.add(column.withValues(values));
    }
    return Table.of(columns);
  }
}
