package io.putback.methods.regression.chain;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Ordering;
import io.putback.kernels.numerics.Sampling;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Chooses each column's predictors: all the others, or on a wide table those with the largest
 * squared correlations with it, over the cells that both know (Fan and Lv 2008).
 */
final class Screening {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_LABELS = 10;

  private final int columns;
  private final int most;
  private final Coding coding;
  private final float[][] rows;

  Screening(Table training, int most, Context context) {
    columns = training.columnCount();
    this.most = most;
    boolean wide = columns - 1 > most;
    coding = Coding.oneHot(wide ? training : Table.of(), Scale.STANDARD, MOST_LABELS);
    int[] sample =
        wide
            ? Sampling.atMost(Sampling.all(training.rowCount()), MOST_ROWS, context.random())
            : new int[0];
    rows = new float[sample.length][coding.width()];
    double[] coded = new double[coding.width()];
    for (int i = 0; i < sample.length; i++) {
      coding.encode(training, sample[i], coded);
      for (int slot = 0; slot < coded.length; slot++) {
        rows[i][slot] = Double.isNaN(coded[slot]) ? 0 : (float) coded[slot];
      }
    }
  }

  /** The predictors of a column, ascending. */
  int[] predictors(int target) {
    if (columns - 1 <= most) {
      return IntStream.range(0, columns).filter(j -> j != target).toArray();
    }
    float[] strengths = new float[columns];
    float[] weights = new float[rows.length];
    for (int own = coding.start(target); own < coding.end(target); own++) {
      for (int i = 0; i < rows.length; i++) {
        weights[i] = rows[i][own];
      }
      float[] products = new float[coding.width()];
      FloatVectors.addRows(products, 0, products.length, weights, rows, 0, rows.length);
      for (int j = 0; j < columns; j++) {
        for (int slot = coding.start(j); slot < coding.end(j); slot++) {
          strengths[j] += products[slot] * products[slot];
        }
      }
    }
    strengths[target] = -1;
    int[] strongest = Arrays.copyOfRange(Ordering.ascending(strengths), columns - most, columns);
    Arrays.sort(strongest);
    return strongest;
  }
}
