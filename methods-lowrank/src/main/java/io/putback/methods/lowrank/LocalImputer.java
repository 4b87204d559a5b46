package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Stored;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.neighbours.NeighbourSearch;
import io.putback.kernels.neighbours.Query;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fills a row from one factor, fitted to that row and its nearest training rows with their holes
 * (Wasito 4.3).
 */
final class LocalImputer implements FittedImputer {
  /** About a minute of the neighbour search, in cells compared. */
  private static final double LONG_RUN = 2e11;

  private final Plan plan;
  private final Coding coding;
  private final double[][] donors;
  private final Optional<FactorModel> firstFill;
  private final NeighbourSearch search;

  /**
   * A row is known by its cells, so that it is left out of its own neighbours wherever it stands.
   */
  private final Map<double[], Integer> positions = new TreeMap<>(Arrays::compare);

  /** A method's name, and how it fits a neighbourhood. */
  record Plan(String method, int neighbours, FactorSearch search, StoppingRule stopping) {}

  /**
   * Distances are measured after {@code firstFill}, whose values also stand where no neighbour
   * knows a column.
   */
  @Stored({"plan", "coding", "donors", "firstFill"})
  LocalImputer(Plan plan, Coding coding, double[][] donors, Optional<FactorModel> firstFill) {
    this.plan = plan;
    this.coding = coding;
    this.donors = donors;
    this.firstFill = firstFill;
    search =
        NeighbourSearch.bySumOfSquares(
            Arrays.stream(donors).map(this::started).toArray(double[][]::new), coding.width());
    for (int row = 0; row < donors.length; row++) {
      positions.putIfAbsent(donors[row], row);
    }
  }

  @Override
  public Fills fill(Table table, Context context) {
    double[][] rows = coding.rows(table);
    int[] targets =
        IntStream.range(0, rows.length)
            .filter(row -> CodedImputer.isPartlyKnown(rows[row]))
            .toArray();
    if ((double) targets.length * donors.length * coding.width() > LONG_RUN) {
      context.warn(
          plan.method()
              + " compares each row that has a hole with all "
              + donors.length
              + " training rows, which will take a while; imls and softimpute take time in proportion to the table.");
    }
    Fills.Builder fills = Fills.of(table);
    AtomicInteger unsettled = new AtomicInteger();
    search.forEach(
        targets.length,
        i -> query(rows[targets[i]]),
        Math.min(plan.neighbours(), donors.length),
        context,
        (i, lists) -> {
          double[] row = rows[targets[i]];
          double[][] around =
              Stream.concat(
                      Stream.<double[]>of(row),
                      Arrays.stream(lists[0].rows()).mapToObj(donor -> donors[donor]))
                  .toArray(double[][]::new);
          Factor factor = plan.search().find(new Residuals(around), plan.stopping(), context);
          if (!factor.converged()) {
            unsettled.incrementAndGet();
          }
          coding.decode(table, targets[i], complete(around, factor), fills);
        });
    if (unsettled.get() > 0) {
      context
          .listener()
          .notConverged(
              plan.search()
                  .unsettled(plan.method(), unsettled + " of " + targets.length + " rows"));
    }
    return fills.build();
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(State.of("neighbourhoods", this).withRows(donors.length));
  }

  private double[] started(double[] row) {
    return firstFill.map(model -> model.complete(row)).orElse(row);
  }

  private Query query(double[] row) {
    Query query = Query.of(started(row));
    Integer own = positions.get(row);
    return own == null ? query : query.skipping(own);
  }

  /** The first of the rows, filled from the factor. */
  private double[] complete(double[][] around, Factor factor) {
    double[] completed = started(around[0]).clone();
    for (double[] neighbour : around) {
      for (int k = 0; k < completed.length; k++) {
        if (Double.isNaN(around[0][k]) && !Double.isNaN(neighbour[k])) {
          completed[k] = factor.scores()[0] * factor.loadings()[k];
        }
      }
    }
    return completed;
  }
}
