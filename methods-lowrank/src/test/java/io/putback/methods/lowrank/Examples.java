package io.putback.methods.lowrank;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded tables with a known structure, and ways to score fills of them. */
final class Examples {
  static final double HOLE = Double.NaN;

  private Examples() {}

  static Context context() {
    return Context.seeded(0).withThreads(1).silent();
  }

  /** A product of standard normal scores and loadings, plus normal noise. */
  static double[][] lowRank(int rows, int columns, int rank, double noise, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] cells = new double[rows][columns];
    for (int t = 0; t < rank; t++) {
      double[] loadings = DoubleStream.generate(random::nextGaussian).limit(columns).toArray();
      for (double[] row : cells) {
        double score = random.nextGaussian();
        Arrays.setAll(row, k -> row[k] + score * loadings[k]);
      }
    }
    for (double[] row : cells) {
      Arrays.setAll(row, k -> row[k] + noise * random.nextGaussian());
    }
    return cells;
  }

  static Table punch(Table table, double share, long seed) {
    return table.without(Cells.sampleKnown(table, share, new SplittableRandom(seed)));
  }

  static double[][] rows(Table table) {
    return IntStream.range(0, table.rowCount()).mapToObj(table::row).toArray(double[][]::new);
  }

  static Table fill(String spec, Table table) {
    return fill(spec, table, context());
  }

  static Table fill(String spec, Table table, Context context) {
    return Catalogue.load().method(spec).fit(table, context).fill(table, context).table();
  }

  /** The squared error of the fills as a share of the squares of the true values. */
  static double error(Table truth, Table incomplete, Table filled) {
    double errors = 0;
    double squares = 0;
    for (int j = 0; j < truth.columnCount(); j++) {
      for (int row : incomplete.column(j).missingRows()) {
        errors += Math.pow(filled.value(row, j) - truth.value(row, j), 2);
        squares += Math.pow(truth.value(row, j), 2);
      }
    }
    return errors / squares;
  }
}
