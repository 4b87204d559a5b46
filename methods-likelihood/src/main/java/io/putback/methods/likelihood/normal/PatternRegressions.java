package io.putback.methods.likelihood.normal;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.RowBlocks;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * Conditional means for a table of a few numeric columns. It has few patterns of holes, so the
 * regressions of each are solved once, and a hole then costs one inner product. {@link
 * ConditionalNormal} is its plain twin.
 */
final class PatternRegressions {
  /** Beyond this, patterns seldom repeat and their lines would outgrow the cache. */
  static final int MOST_COLUMNS = 14;

  private final MultivariateNormal model;
  private final int width;

  /** The model's means and the coding's spreads, in the columns' own units. */
  private final double[] means;

  private final double[] spreads;

  /** By the bits of a pattern's holes, a row of slopes for each hole; filled on first use. */
  private final AtomicReferenceArray<double[]> slopes;

  PatternRegressions(Coding coding, MultivariateNormal model) {
    this.model = model;
    width = coding.width();
    spreads = IntStream.range(0, width).mapToDouble(coding::spread).toArray();
    means = new double[width];
    Arrays.setAll(means, j -> coding.centre(j) + model.mean()[j] * spreads[j]);
    slopes = new AtomicReferenceArray<>(1 << width);
  }

  Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    Column[] columns = table.columns().toArray(new Column[0]);
    RowBlocks.forEach(
        table.rowCount(),
        context,
        (from, to, own) -> {
          double[] offsets = new double[width];
          for (int row = from; row < to; row++) {
            fillRow(columns, row, offsets, fills);
          }
        });
    return fills.build();
  }

  private void fillRow(Column[] columns, int row, double[] offsets, Fills.Builder fills) {
    int pattern = 0;
    for (int j = 0; j < width; j++) {
      double offset = columns[j].value(row) - means[j];
      int hole = HolePattern.count(offset);
      pattern |= hole << j;
      offsets[j] = Double.longBitsToDouble(Double.doubleToRawLongBits(offset) & (hole - 1L));
    }
    double[] lines = slopes.get(pattern);
    if (lines == null) {
      lines = solve(pattern);
      slopes.set(pattern, lines);
    }
    for (int left = pattern, at = 0; left != 0; left &= left - 1, at += width) {
      int column = Integer.numberOfTrailingZeros(left);
      double sum = 0;
      for (int j = 0; j < width; j++) {
        sum += lines[at + j] * offsets[j];
      }
      fills.set(row, column, means[column] + sum);
    }
  }

  /** The rows of −Pₘₘ⁻¹Pₘ, one after another, in the columns' own units. */
  private double[] solve(int pattern) {
    int[] missing = IntStream.range(0, width).filter(j -> (pattern >> j & 1) != 0).toArray();
    Cholesky block = new Cholesky(missing.length);
    block.factor(model.precision(), missing);
    double[] lines = new double[missing.length * width];
    double[] column = new double[missing.length];
    for (int j = 0; j < width; j++) {
      if ((pattern >> j & 1) == 0) {
        double[] precision = model.precision()[j];
        Arrays.setAll(column, i -> -precision[missing[i]]);
        block.solve(column);
        for (int i = 0; i < missing.length; i++) {
          lines[i * width + j] = column[i] * spreads[missing[i]] / spreads[j];
        }
      }
    }
    return lines;
  }
}
