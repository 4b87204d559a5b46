package io.putback.methods.nn;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Listener;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A method fitted to a table, with all that it said. */
final class Run implements Listener {
  static final double HOLE = Double.NaN;
  static final Catalogue CATALOGUE = Catalogue.load();

  final List<String> warnings = new ArrayList<>();
  final Map<String, String> choices = new HashMap<>();
  final FittedImputer fitted;
  private final Table table;

  Run(String spec, Table table) {
    this(CATALOGUE, spec, table);
  }

  Run(Catalogue catalogue, String spec, Table table) {
    this.table = table;
    fitted = catalogue.method(spec).fit(table, context(0));
  }

  Context context(long seed) {
    return Context.seeded(seed).withThreads(1).withListener(this);
  }

  Fills fills() {
    return fitted.fill(table, context(0));
  }

  Table drawn(long seed) {
    return fitted.draw(table, context(seed)).table();
  }

  /** The fill of the last cell of the first row. */
  double corner() {
    return fills().table().value(0, table.columnCount() - 1);
  }

  /** A table of x and y, given in pairs. */
  static Table pairs(double... cells) {
    return Table.ofRows(
        IntStream.range(0, cells.length / 2)
            .mapToObj(row -> Arrays.copyOfRange(cells, 2 * row, 2 * row + 2))
            .toArray(double[][]::new));
  }

  /** Standard normal columns, each with correlation {@code rho} to the one before. */
  static Table chain(int rows, int columns, double rho, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] cells = new double[rows][columns];
    for (double[] row : cells) {
      Arrays.setAll(
          row,
          j ->
              j == 0
                  ? random.nextGaussian()
                  : rho * row[j - 1] + Math.sqrt(1 - rho * rho) * random.nextGaussian());
    }
    return Table.ofRows(cells);
  }

  static Table punch(Table truth, double share) {
    return truth.without(Cells.sampleKnown(truth, share, new SplittableRandom(7)));
  }

  static double meanSquaredError(Table truth, Table holes, Table filled) {
    return IntStream.range(0, truth.columnCount())
        .boxed()
        .flatMapToDouble(
            j ->
                Arrays.stream(holes.column(j).missingRows())
                    .mapToDouble(row -> Math.pow(truth.value(row, j) - filled.value(row, j), 2)))
        .average()
        .orElseThrow();
  }

  @Override
  public void warning(String message) {
    warnings.add(message);
  }

  @Override
  public void chose(String setting, String value) {
    choices.put(setting, value);
  }
}
