package io.putback.methods.regression.kernel;

import io.putback.api.Context;
import io.putback.kernels.numerics.FloatVectors;
import java.util.Arrays;
import java.util.List;

/**
 * Kernel ridge regression in time linear in the points. A coarse fit runs through landmarks, which
 * are the centroids of small cells with their mean outputs, so every point informs it. What it
 * leaves is fitted exactly within each of a few large cells.
 */
record LayeredRidge(ExactRidge coarse, Partition partition, int depth, List<ExactRidge> local)
    implements RidgeFunction {
  /** Chooses the penalty for some points. */
  @FunctionalInterface
  interface Penalty {
    float of(Points points, float[][] outputs);
  }

  /** A fit with at most {@code landmarks} landmarks, and as many points in a large cell. */
  static LayeredRidge fit(
      Points points, float[][] outputs, int landmarks, Penalty penalty, Context context) {
    int fine =
        31 - Integer.numberOfLeadingZeros(Math.max(1, Math.min(landmarks, points.size() / 2)));
    int depth = 32 - Integer.numberOfLeadingZeros((points.size() - 1) / landmarks);
    Partition partition = new Partition(points, Math.max(fine, depth));
    float[][] axes = new float[points.dimensions()][];
    Arrays.setAll(axes, d -> cellMeans(points.axis(d), partition, fine));
    float[][] means = new float[outputs.length][];
    Arrays.setAll(means, k -> cellMeans(outputs[k], partition, fine));
    Points centroids = points.like(axes, 1 << fine);
    ExactRidge coarse = ExactRidge.fit(centroids, means, penalty.of(centroids, means));

    int cells = 1 << depth;
    List<Points> parts = context.map(cells, cell -> points.select(partition.members(depth, cell)));
    List<float[][]> residuals =
        context.map(
            cells,
            cell ->
                residuals(
                    coarse,
                    parts.get(cell),
                    Points.select(outputs, partition.members(depth, cell))));
    List<Float> tried =
        context.map(
            2,
            half -> {
              int cell = (2 * half + 1) * cells / 4;
              return penalty.of(parts.get(cell), residuals.get(cell));
            });
    float shared = (float) Math.sqrt(tried.get(0) * tried.get(1));
    return new LayeredRidge(
        coarse,
        partition,
        depth,
        context.map(cells, cell -> ExactRidge.fit(parts.get(cell), residuals.get(cell), shared)));
  }

  private static float[] cellMeans(float[] values, Partition partition, int depth) {
    float[] means = new float[1 << depth];
    for (int cell = 0; cell < means.length; cell++) {
      int[] members = partition.members(depth, cell);
      for (int member : members) {
        means[cell] += values[member];
      }
      means[cell] /= members.length;
    }
    return means;
  }

  private static float[][] residuals(ExactRidge coarse, Points points, float[][] outputs) {
    float[] kernel = new float[points.size()];
    for (int landmark = 0; landmark < coarse.size(); landmark++) {
      points.kernel(coarse.points().point(landmark), kernel.length, kernel);
      for (int k = 0; k < outputs.length; k++) {
        FloatVectors.add(outputs[k], 0, kernel.length, -coarse.weights()[k][landmark], kernel);
      }
    }
    return outputs;
  }

  @Override
  public void addTo(double[] sums, float[] point, float[] room) {
    coarse.addTo(sums, point, room);
    local.get(partition.cell(depth, point)).addTo(sums, point, room);
  }

  @Override
  public int size() {
    return Math.max(coarse.size(), local.stream().mapToInt(ExactRidge::size).max().orElse(0));
  }

  @Override
  public int rows() {
    return local.stream().mapToInt(ExactRidge::rows).sum();
  }
}
