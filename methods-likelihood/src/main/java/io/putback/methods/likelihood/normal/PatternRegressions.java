package io.putback.methods.likelihood.normal;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.api.internal.Holes;
import io.putback.kernels.coding.Coding;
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

  private static final int STRIP = 256;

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
    Fills.Builder fills = Fills.of(table, context);
    RowBlocks.forEach(
        table.rowCount(),
        context,
        (from, to, own) -> {
          int[] patterns = new int[Math.min(STRIP, to - from)];
          double[] offsets = new double[patterns.length * width];
          for (int first = from; first < to; first += STRIP) {
            fillStrip(table, first, Math.min(STRIP, to - first), patterns, offsets, fills);
          }
        });
    return fills.build();
  }

  /** Each step has a small loop of its own, which is compiled long before a large one would be. */
  private void fillStrip(
      Table table, int first, int count, int[] patterns, double[] offsets, Fills.Builder fills) {
    Arrays.fill(patterns, 0);
    for (int j = 0; j < width; j++) {
      centre(table.column(j), j, first, count, patterns, offsets);
    }
    for (int i = unsolved(patterns, 0, count); i < count; i = unsolved(patterns, i, count)) {
      slopes.set(patterns[i], solve(patterns[i]));
    }
    fillRows(first, count, patterns, offsets, fills);
  }

  private void centre(
      Column column, int j, int first, int count, int[] patterns, double[] offsets) {
    for (int i = 0; i < count; i++) {
      double offset = column.value(first + i) - means[j];
      patterns[i] |= Holes.count(offset) << j;
      offsets[i * width + j] = Holes.orElse(offset, 0);
    }
  }

  private int unsolved(int[] patterns, int from, int to) {
    int i = from;
    while (i < to && slopes.get(patterns[i]) != null) {
      i++;
    }
    return i;
  }

  private void fillRows(
      int first, int count, int[] patterns, double[] offsets, Fills.Builder fills) {
    for (int i = 0; i < count; i++) {
      fillRow(first + i, patterns[i], offsets, i * width, fills);
    }
  }

  private void fillRow(int row, int pattern, double[] offsets, int start, Fills.Builder fills) {
    double[] lines = slopes.get(pattern);
    for (int left = pattern, at = 0; left != 0; left &= left - 1, at += width) {
      int column = Integer.numberOfTrailingZeros(left);
      double sum = 0;
      for (int j = 0; j < width; j++) {
        sum += lines[at + j] * offsets[start + j];
      }
      fills.set(row, column, means[column] + sum);
    }
  }

  /** The rows of −Pₘₘ⁻¹Pₘ, one after another, in the columns' own units. */
  private double[] solve(int pattern) {
    int[] missing = bits(pattern);
    Cholesky block = new Cholesky(missing.length);
    block.factor(model.precision(), missing);
    double[] lines = new double[missing.length * width];
    for (int j : bits(~pattern & ((1 << width) - 1))) {
      double[] column = pulls(j, missing);
      block.solve(column);
      for (int i = 0; i < missing.length; i++) {
        lines[i * width + j] = column[i] * spreads[missing[i]] / spreads[j];
      }
    }
    return lines;
  }

  private double[] pulls(int known, int[] missing) {
    double[] pulls = new double[missing.length];
    for (int i = 0; i < pulls.length; i++) {
      pulls[i] = -model.precision()[known][missing[i]];
    }
    return pulls;
  }

  private static int[] bits(int pattern) {
    int[] places = new int[Integer.bitCount(pattern)];
    for (int i = 0, left = pattern; left != 0; left &= left - 1) {
      places[i++] = Integer.numberOfTrailingZeros(left);
    }
    return places;
  }
}
