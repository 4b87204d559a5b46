package io.putback.methods.regression.trees;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.api.internal.Stored;
import io.putback.kernels.coding.Scale;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Cells as the floats that trees split on. A label is its index. A number is its bin, if trees look
 * for best cuts, and otherwise its distance from the median, so that a float loses nothing to a
 * large offset.
 */
final class SplitScale {
  /** The most bins of a column. */
  static final int BINS = 256;

  private static final int MOST_ROWS = 8192;

  private final boolean binned;
  private final int[] levels;
  private final double[] centres;
  private final double[] spreads;
  private final double[][] edges;

  @Stored({"binned", "levels", "centres", "spreads", "edges"})
  SplitScale(boolean binned, int[] levels, double[] centres, double[] spreads, double[][] edges) {
    this.binned = binned;
    this.levels = levels;
    this.centres = centres;
    this.spreads = spreads;
    this.edges = edges;
  }

  SplitScale(Table training, boolean binned) {
    this.binned = binned;
    int columns = training.columnCount();
    levels = new int[columns];
    centres = new double[columns];
    spreads = new double[columns];
    edges = new double[columns][0];
    for (int j = 0; j < columns; j++) {
      Column column = training.column(j);
      levels[j] = column.labels().size();
      spreads[j] = 1;
      if (!column.hasLabels()) {
        double[] sorted = sortedSample(column.knownValues(), binned ? MOST_ROWS : 31);
        centres[j] = sorted[sorted.length / 2];
        spreads[j] = Scale.STANDARD.spread(column);
        edges[j] = binned ? edges(sorted) : edges[j];
      }
    }
  }

  private static double[] sortedSample(double[] known, int most) {
    double[] sample = new double[Math.min(known.length, most)];
    Arrays.setAll(sample, i -> known[(int) ((long) i * known.length / sample.length)]);
    Arrays.sort(sample);
    return sample;
  }

  /** Points halfway between distinct values, which leave about as many of those in each bin. */
  private static double[] edges(double[] sorted) {
    double[] gaps =
        IntStream.range(1, sorted.length)
            .filter(i -> sorted[i] > sorted[i - 1])
            .mapToDouble(i -> sorted[i - 1] / 2 + sorted[i] / 2)
            .toArray();
    double[] edges = new double[Math.min(gaps.length, BINS - 1)];
    Arrays.setAll(edges, i -> gaps[(2 * i + 1) * gaps.length / (2 * edges.length)]);
    return edges;
  }

  boolean binned() {
    return binned;
  }

  /** The number of labels of each of some columns; 0 for numbers. */
  int[] levels(int[] columns) {
    return Arrays.stream(columns).map(j -> levels[j]).toArray();
  }

  /** A numeric column's values on the scale that leaves hold. */
  double[] standardise(int column, double[] values) {
    return Arrays.stream(values)
        .map(value -> (value - centres[column]) / spreads[column])
        .toArray();
  }

  /** The way back from {@link #standardise}. */
  double restore(int column, double standard) {
    return centres[column] + standard * spreads[column];
  }

  /** Some cells, row after row. */
  float[] matrix(WorkingTable data, int[] columns, int[] rows) {
    int width = columns.length;
    float[] matrix = new float[Math.multiplyExact(rows.length, width)];
    for (int f = 0; f < width; f++) {
      int column = columns[f];
      double[] values = data.values(column);
      boolean bins = binned && levels[column] == 0;
      double centre = centres[column];
      double scale = 1 / spreads[column];
      for (int i = 0; i < rows.length; i++) {
        double value = values[rows[i]];
        matrix[i * width + f] =
            bins ? bin(edges[column], value) : (float) ((value - centre) * scale);
      }
    }
    return matrix;
  }

  private static int bin(double[] edges, double value) {
    int found = Arrays.binarySearch(edges, value);
    return found < 0 ? -found - 1 : found;
  }
}
