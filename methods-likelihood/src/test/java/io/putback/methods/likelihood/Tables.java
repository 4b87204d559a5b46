package io.putback.methods.likelihood;

import io.putback.api.Cells;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Tables for the tests. */
public final class Tables {
  private Tables() {}

  /** The numbers of a reference file, with NaN for an empty cell and without its row names. */
  public static double[][] reference(String name) {
    try (InputStream file = Tables.class.getResourceAsStream("/reference/" + name + ".csv")) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .map(
              line ->
                  Arrays.stream(line.split(",", -1))
                      .filter(cell -> !cell.startsWith("\""))
                      .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                      .toArray())
          .toArray(double[][]::new);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public static Table air() {
    return Table.ofRows(reference("air"));
  }

  /** Standard normal columns, any two of which have the given correlation. */
  public static Table normal(int rows, int columns, double correlation, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] cells = new double[rows][columns];
    for (double[] row : cells) {
      double shared = Math.sqrt(correlation) * random.nextGaussian();
      Arrays.setAll(row, j -> shared + Math.sqrt(1 - correlation) * random.nextGaussian());
    }
    return Table.ofRows(cells);
  }

  /** Row i is the centre numbered i modulo their count, plus standard normal noise. */
  public static Table clusters(int rows, long seed, double[]... centres) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] cells = new double[rows][];
    Arrays.setAll(
        cells,
        i ->
            Arrays.stream(centres[i % centres.length])
                .map(x -> x + random.nextGaussian())
                .toArray());
    return Table.ofRows(cells);
  }

  public static Table withHoles(Table table, double rate, long seed) {
    return table.without(Cells.sampleKnown(table, rate, new SplittableRandom(seed)));
  }

  /** The mean squared error of the fills of {@code holed}. */
  public static double error(Table truth, Table holed, Fills fills) {
    double sum = 0;
    for (int j = 0; j < truth.columnCount(); j++) {
      for (int row : holed.column(j).missingRows()) {
        sum += Math.pow(fills.table().value(row, j) - truth.value(row, j), 2);
      }
    }
    return sum / holed.missingCount();
  }
}
