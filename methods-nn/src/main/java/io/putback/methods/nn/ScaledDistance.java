package io.putback.methods.nn;

import io.putback.api.Column;
import io.putback.api.Distance;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Scale;
import io.putback.kernels.distances.ColumnwiseMeasure;
import io.putback.kernels.neighbours.NeighbourSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The scaling and the distance that were learned from a training table. */
final class ScaledDistance {
  private final double[] centres;
  private final double[] spreads;
  private final Distance.Measure measure;

  ScaledDistance(Table training, Settings settings) {
    Scale scale = settings.get(Scale.PARAMETER);
    centres =
        training.columns().stream()
            .mapToDouble(column -> column.hasLabels() ? 0 : scale.centre(column))
            .toArray();
    spreads =
        training.columns().stream()
            .mapToDouble(column -> column.hasLabels() ? 1 : scale.spread(column))
            .toArray();
    Table scaled = scaled(training);
    measure =
        settings
            .find(NeighbourParameters.DISTANCE)
            .map(distance -> distance.provider().measure(scaled, distance.settings()))
            .orElseGet(() -> NeighbourSearch.sumOfSquares(scaled));
  }

  private ScaledDistance(double[] centres, double[] spreads, Distance.Measure measure) {
    this.centres = centres;
    this.spreads = spreads;
    this.measure = measure;
  }

  /** Empty for a plugin's distance, which has no way to save what it learned. */
  Optional<State> save() {
    return measure instanceof ColumnwiseMeasure
        ? Optional.of(
            State.of("centres", centres).with("spreads", spreads).with("measure", measure))
        : Optional.empty();
  }

  static ScaledDistance restore(State state) {
    return new ScaledDistance(
        state.get("centres", double[].class),
        state.get("spreads", double[].class),
        state.get("measure", ColumnwiseMeasure.class));
  }

  /** A row of a table, scaled. */
  double[] point(Table table, int row) {
    double[] point = new double[centres.length];
    for (int j = 0; j < point.length; j++) {
      point[j] = (table.value(row, j) - centres[j]) / spreads[j];
    }
    return point;
  }

  NeighbourSearch search(Table donors) {
    return NeighbourSearch.of(scaled(donors), measure);
  }

  /** A search by completed rows, which gives only the cells that {@code donors} knows. */
  NeighbourSearch search(Table completed, Table donors) {
    return NeighbourSearch.of(scaled(completed), donors, measure);
  }

  /** The mean distance between successive rows of a shuffled table; 1 if that is not positive. */
  double typicalDistance(Table shuffled) {
    double[] weights = new double[centres.length];
    Arrays.fill(weights, 1);
    double mean =
        IntStream.range(1, Math.min(shuffled.rowCount(), 200))
            .mapToDouble(
                row -> measure.between(point(shuffled, row - 1), point(shuffled, row), weights))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return mean > 0 ? mean : 1;
  }

  private Table scaled(Table table) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < centres.length; j++) {
      double[] values = table.column(j).values();
      for (int row = 0; row < values.length; row++) {
        values[row] = (values[row] - centres[j]) / spreads[j];
      }
      columns.add(table.column(j).withValues(values));
    }
    return Table.of(columns);
  }
}
