package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Scale;
import io.putback.kernels.neighbours.NeighbourSearch;
import io.putback.kernels.neighbours.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Zhang, Jin and Zhu's iteration. Holes start at the mean or mode. Each pass refills every hole
 * from the other rows, completed by the pass before. A training row keeps the fills that it ended
 * with; a new row makes its own passes against the completed training rows.
 */
final class IteratedModel implements FittedImputer {
  private static final double TOLERANCE = 0.001;
  private static final int FEWEST_PASSES = 5;

  private final NeighbourModel base;
  private final MeanFill averages;
  private final ClassThresholds thresholds;
  private final Fills trained;
  private final DonorPool completed;
  private final int passes;
  private final Map<List<Double>, Integer> trainingRows = new HashMap<>();

  /** The mean and variance of the fills, in standard units; a label counts by its probability. */
  private record Moments(double mean, double variance) {
    boolean near(Moments other) {
      return Math.abs(mean - other.mean) < TOLERANCE
          && Math.abs(variance - other.variance) <= TOLERANCE * variance;
    }
  }

  /** Iterates with the donors and the weighting of {@code base}. */
  IteratedModel(String name, NeighbourModel base, Settings settings, Context context) {
    this.base = base;
    int iterations = settings.get(NeighbourParameters.ITERATIONS);
    Table table = base.donors().table();
    averages = new MeanFill(table);
    base.donors().announce(table.missingCount() * Math.min(iterations, FEWEST_PASSES), context);
    List<Moments> trace = new ArrayList<>();
    Table current = averages.complete(table);
    ClassThresholds given = ClassThresholds.given(table, settings, context);
    Fills fills;
    boolean settled;
    do {
      fills = pass(table, current, base.donors().holding(current), true, context);
      current = averages.complete(fills.table());
      Moments moments = moments(table, fills);
      // Neighbours can swap back and forth for ever, so any earlier state counts.
      settled = table.missingCount() == 0 || trace.stream().anyMatch(moments::near);
      trace.add(moments);
    } while (!settled && trace.size() < iterations);
    context
        .listener()
        .traced(
            name + " variance of the fills",
            trace.stream().mapToDouble(Moments::variance).toArray());
    if (!settled) {
      context
          .listener()
          .notConverged(
              name
                  + " had not settled after "
                  + iterations
                  + " passes; raise its parameter 'iterations'.");
    }
    trained = fills;
    Table last = current;
    DonorPool donors = base.donors().holding(last);
    completed = donors;
    thresholds =
        settings.find(ClassThresholds.SHARES).orElse(false)
            ? ClassThresholds.keepingShares(
                table,
                settings.get(NeighbourParameters.CELLS),
                known -> pass(table.without(known), last, donors, true, context),
                context)
            : given;
    passes = Math.min(iterations, Math.max(trace.size(), FEWEST_PASSES));
    indexRows(table);
  }

  IteratedModel(State state, Settings settings) {
    base = NeighbourModel.restore(state, settings);
    averages = new MeanFill(base.donors().table());
    thresholds = state.get("thresholds", ClassThresholds.class);
    trained = state.get("fills", Fills.class);
    completed = base.donors().holding(averages.complete(trained.table()));
    passes =
        Math.min(state.get("passes", Integer.class), settings.get(NeighbourParameters.ITERATIONS));
    indexRows(base.donors().table());
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return base.save(draws, context)
        .map(
            state ->
                state.with("fills", trained).with("passes", passes).with("thresholds", thresholds));
  }

  private void indexRows(Table table) {
    for (int row : RowHoles.touched(table, Cells.holes(table))) {
      trainingRows.putIfAbsent(key(table, row), row);
    }
  }

  private static List<Double> key(Table table, int row) {
    return Arrays.stream(table.row(row)).boxed().toList();
  }

  /** Refills the holes of {@code table} from the other cells of {@code current}. */
  private Fills pass(
      Table table, Table current, DonorPool donors, boolean training, Context context) {
    double[][] points = new double[table.rowCount()][];
    Arrays.setAll(points, row -> donors.geometry().point(current, row));
    NeighbourSearch search =
        base.weighting() instanceof NearestWeighting ? donors.search().withTies() : donors.search();
    search.prepare((int) Math.min(table.missingCount(), Integer.MAX_VALUE), base.k(), context);
    Fills.Builder fills = Fills.of(table);
    context.forEach(
        table.columnCount(),
        column -> {
          int[] rows = table.column(column).missingRows();
          IntFunction<Query> queries =
              i -> {
                double[] point = points[rows[i]].clone();
                point[column] = Double.NaN;
                return training ? Query.of(point).skipping(rows[i]) : Query.of(point);
              };
          search.forEach(
              rows.length,
              queries,
              base.k(),
              context,
              (i, lists) -> donors.fill(fills, rows[i], column, lists[0], base.weighting()));
        });
    return fills.build();
  }

  private static Moments moments(Table table, Fills fills) {
    DoubleStream.Builder scores = DoubleStream.builder();
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      double mean = column.mean();
      double spread = Scale.STANDARD.spread(column);
      for (int row : column.missingRows()) {
        double fill = fills.table().value(row, j);
        if (!Double.isNaN(fill)) {
          scores.add(
              column.hasLabels()
                  ? fills.probabilities(row, j)[(int) fill]
                  : (fill - mean) / spread);
        }
      }
    }
    Column all = Column.numeric("scores", scores.build().toArray());
    return all.size() == 0
        ? new Moments(0, 0)
        : new Moments(all.mean(), Math.pow(all.deviation(), 2));
  }

  @Override
  public Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    IntStream.Builder unseen = IntStream.builder();
    for (int row : RowHoles.touched(table, Cells.holes(table))) {
      Integer twin = trainingRows.get(key(table, row));
      if (twin != null) {
        Arrays.stream(RowHoles.holes(table, row))
            .forEach(j -> fills.copy(row, j, trained, twin, j));
      } else if (!RowHoles.isEmpty(table, row)) {
        unseen.add(row);
      }
    }
    int[] rows = unseen.build().toArray();
    Table fresh = table.rows(rows);
    completed.announce(fresh.missingCount() * passes, context);
    Fills last = Fills.of(fresh).build();
    for (int pass = 0; rows.length > 0 && pass < passes; pass++) {
      last = pass(fresh, averages.complete(last.table()), completed, false, context);
    }
    for (int i = 0; i < rows.length; i++) {
      for (int j : RowHoles.holes(fresh, i)) {
        fills.copy(rows[i], j, last, i, j);
      }
    }
    // Not within the passes: filled labels vote there, and the favoured one would take every hole.
    return thresholds.apply(table, fills.build());
  }
}
