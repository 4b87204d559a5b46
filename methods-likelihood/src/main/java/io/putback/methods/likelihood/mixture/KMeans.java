package io.putback.methods.likelihood.mixture;

import io.putback.kernels.numerics.FloatVectors;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Lloyd's k-means from k-means++ seeds (Arthur and Vassilvitskii 2007), on complete rows. */
public final class KMeans {
  private static final double RESCALING = 0.35;

  private KMeans() {}

  /**
   * Each row's cluster; one may be empty. Slots are rescaled at random first, so that runs differ
   * and none depends on the slots having equal weight.
   */
  public static int[] of(double[][] rows, int count, int steps, RandomGenerator random) {
    double[] scales = new double[rows[0].length];
    Arrays.setAll(scales, slot -> Math.exp(RESCALING * random.nextGaussian()));
    // By column, so that the distances from one centre to all rows are a loop that vectorises.
    float[][] columns = new float[scales.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < scales.length; j++) {
        columns[j][i] = (float) (rows[i][j] * scales[j]);
      }
    }
    int[] clusters = new int[rows.length];
    float[] least = new float[rows.length];
    float[] work = new float[rows.length];
    Arrays.fill(least, Float.MAX_VALUE);
    for (int k = 0; k < count; k++) {
      int seed = k == 0 ? random.nextInt(rows.length) : farRow(least, random);
      double[] centre = Arrays.stream(columns).mapToDouble(column -> column[seed]).toArray();
      claim(columns, centre, k, work, least, clusters);
    }
    for (int step = 0; step < steps; step++) {
      int[] before = clusters.clone();
      double[][] centres = centres(columns, clusters, count);
      Arrays.fill(least, Float.MAX_VALUE);
      for (int k = 0; k < count; k++) {
        claim(columns, centres[k], k, work, least, clusters);
      }
      if (Arrays.equals(before, clusters)) {
        break;
      }
    }
    return clusters;
  }

  private static void claim(
      float[][] columns,
      double[] centre,
      int cluster,
      float[] distances,
      float[] least,
      int[] clusters) {
    Arrays.fill(distances, 0);
    for (int j = 0; j < columns.length; j++) {
      FloatVectors.addSquares(distances, distances.length, columns[j], (float) centre[j]);
    }
    for (int i = 0; i < distances.length; i++) {
      if (distances[i] < least[i]) {
        least[i] = distances[i];
        clusters[i] = cluster;
      }
    }
  }

  /** The centre of an empty cluster is NaN, which claims no row. */
  private static double[][] centres(float[][] columns, int[] clusters, int count) {
    int[] sizes = new int[count];
    for (int cluster : clusters) {
      sizes[cluster]++;
    }
    double[][] centres = new double[count][columns.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < clusters.length; i++) {
        centres[clusters[i]][j] += columns[j][i];
      }
      for (int k = 0; k < count; k++) {
        centres[k][j] /= sizes[k];
      }
    }
    return centres;
  }

  private static int farRow(float[] distances, RandomGenerator random) {
    double left = random.nextDouble() * sum(distances);
    int row = 0;
    while (row < distances.length - 1 && left >= distances[row]) {
      left -= distances[row++];
    }
    return row;
  }

  private static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }
}
