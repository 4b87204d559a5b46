package io.putback.methods.regression.chain;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import io.putback.kernels.coding.Scale;
import io.putback.kernels.numerics.Ordering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The loop of chained equations (van Buuren and Groothuis-Oudshoorn 2011): from a first fill, visit
 * the columns with holes, fewest holes first; learn each from the rows that know it, and refill it.
 * A run depends on the table and the seed alone, so it can be repeated to get its models back.
 */
final class ChainedEquations {
  /** Makes a new learner, for best guesses or for draws. */
  @FunctionalInterface
  interface Learners {
    ColumnLearner create(boolean draws);
  }

  /**
   * What a run leaves.
   *
   * @param models by sweep and then by column; empty if they outgrew the run's memory
   * @param importances those of each column's last model
   */
  record Run(
      Fills fills,
      List<Double> moves,
      List<Map<Integer, ColumnModel>> models,
      Map<Integer, Map<String, Double>> importances) {}

  private final Table training;
  private final FittedImputer start;
  private final Learners learners;
  private final Schedule schedule;
  private final Screening screening;
  private final int[] order;
  private final Map<Integer, int[]> predictors = new ConcurrentHashMap<>();
  private final Map<Integer, int[]> knownRows = new ConcurrentHashMap<>();

  ChainedEquations(
      Table training,
      FittedImputer start,
      Learners learners,
      Schedule schedule,
      Screening screening) {
    this.training = training;
    this.start = start;
    this.learners = learners;
    this.schedule = schedule;
    this.screening = screening;
    float[] holes = new float[training.columnCount()];
    for (int j = 0; j < holes.length; j++) {
      holes[j] = training.column(j).missingCount();
    }
    order = Ordering.ascending(holes);
  }

  Table training() {
    return training;
  }

  FittedImputer start() {
    return start;
  }

  /** Every column, in the order of visits. */
  int[] order() {
    return order;
  }

  int drawSweeps() {
    return schedule.drawSweeps();
  }

  /** A table with its first fill. */
  private WorkingTable begin(Table table, Context context) {
    return new WorkingTable(table, start.fill(table, context));
  }

  /** The columns to visit for some tables: those in which any of them has a hole. */
  static int[] visits(int[] order, Table... tables) {
    return Arrays.stream(order)
        .filter(j -> Arrays.stream(tables).anyMatch(table -> table.column(j).missingCount() > 0))
        .toArray();
  }

  /**
   * Finds best guesses for the training table, and keeps the models if they fit in {@code memory}
   * bytes.
   */
  Run run(String name, long memory, Context context) {
    WorkingTable data = begin(training, context);
    ColumnLearner learner = learners.create(false);
    int[] visits = visits(order, training);
    double[] variances =
        Arrays.stream(visits).mapToDouble(j -> variance(training.column(j))).toArray();
    List<Double> moves = new ArrayList<>();
    List<Map<Integer, ColumnModel>> models = new ArrayList<>();
    Map<Integer, Map<String, Double>> importances = new HashMap<>();
    long bytes = 0;
    long total = (long) schedule.sweeps() * visits.length;
    while (schedule.continues(moves)) {
      Map<Integer, ColumnModel> sweep = new HashMap<>();
      models.add(sweep);
      ColumnLearner current = schedule.isSureOfAnother(moves) ? learner.rough() : learner;
      double moved = 0;
      for (int v = 0; v < visits.length; v++) {
        context.listener().progress(name, (long) moves.size() * visits.length + v, total);
        int column = visits[v];
        ColumnModel model = learn(current, data, column, context.derive(column));
        moved += data.refill(column, model, context) / variances[v];
        importances.put(column, model.importances());
        sweep.put(column, model);
        bytes += model.bytes();
        if (bytes > memory) {
          sweep.clear();
          models.clear();
        }
      }
      moves.add(moved / Math.max(1, training.missingCount()));
    }
    context.listener().progress(name, total, total);
    return new Run(data.fills(), moves, models, importances);
  }

  /** The model of a column that the run had no need to visit. */
  ColumnModel learnLate(WorkingTable finished, int column, Context context) {
    return learn(learners.create(false), finished, column, context.derive(column));
  }

  /**
   * Runs a Gibbs sampler on the training table from its best guesses. Another table rides along: it
   * is refilled by each drawn model, and informs none.
   */
  Fills draw(Fills guesses, Table table, Context context) {
    WorkingTable data = new WorkingTable(training, guesses);
    boolean riding = !table.equals(training);
    WorkingTable wanted = riding ? begin(table, context) : data;
    data.scatter(j -> training.column(j).knownValues(), context.derive("training").random());
    if (riding) {
      wanted.scatter(j -> training.column(j).knownValues(), context.derive("new").random());
    }
    ColumnLearner learner = learners.create(true);
    int[] visits = visits(order, training, table);
    // With one column to visit, no model depends on an earlier draw.
    int sweeps = visits.length > 1 ? schedule.drawSweeps() : 1;
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int column : visits) {
        Context step = context.derive(sweep).derive(column);
        ColumnModel model = learn(learner, data, column, step);
        data.redraw(column, model, step.derive("training"));
        if (riding) {
          wanted.redraw(column, model, step.derive("new"));
        }
      }
    }
    return wanted.fills();
  }

  /** The models that the Gibbs sampler draws for every column, sweep by sweep. */
  List<Map<Integer, ColumnModel>> sample(Fills guesses, int sweeps, Context context) {
    WorkingTable data = new WorkingTable(training, guesses);
    data.scatter(j -> training.column(j).knownValues(), context.derive("training").random());
    ColumnLearner learner = learners.create(true);
    List<Map<Integer, ColumnModel>> drawn = new ArrayList<>();
    for (int sweep = 0; sweep < sweeps; sweep++) {
      Map<Integer, ColumnModel> models = new HashMap<>();
      for (int column : order) {
        Context step = context.derive(sweep).derive(column);
        ColumnModel model = learn(learner, data, column, step);
        data.redraw(column, model, step.derive("training"));
        models.put(column, model);
      }
      drawn.add(models);
    }
    return drawn;
  }

  private ColumnModel learn(ColumnLearner learner, WorkingTable data, int column, Context context) {
    context.checkCancelled();
    int[] chosen = predictors.computeIfAbsent(column, screening::predictors);
    int[] rows = knownRows.computeIfAbsent(column, j -> training.column(j).knownRows());
    return learner.learn(new ChainStep(data, column, rows, chosen), context);
  }

  private static double variance(Column column) {
    double spread = column.hasLabels() ? 1 : Scale.STANDARD.spread(column);
    return spread * spread;
  }
}
