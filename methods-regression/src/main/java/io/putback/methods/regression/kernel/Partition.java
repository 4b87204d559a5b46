package io.putback.methods.regression.kernel;

import io.putback.api.internal.Stored;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Ordering;
import io.putback.kernels.numerics.Sampling;
import java.util.Arrays;

/**
 * Points halved again and again across their widest direction, so that each cell holds as many near
 * neighbours. Nodes are numbered as in a heap: 1 is the root, and 2k and 2k + 1 are k's children.
 */
final class Partition {
  private static final int PROBES = 64;
  private static final int POWER_STEPS = 3;

  private final float[][] directions;
  private final float[] cuts;
  private final int[][] members;

  @Stored({"directions", "cuts"})
  Partition(float[][] directions, float[] cuts) {
    this.directions = directions;
    this.cuts = cuts;
    members = new int[0][];
  }

  /** Halves the points {@code depth} times; there are at least 2 to that power of them. */
  Partition(Points points, int depth) {
    directions = new float[1 << depth][];
    cuts = new float[1 << depth];
    members = new int[2 << depth][];
    members[1] = Sampling.all(points.size());
    float[][] rows = new float[points.size()][];
    Arrays.setAll(rows, points::point);
    for (int node = 1; node < 1 << depth; node++) {
      int[] own = members[node];
      directions[node] = widest(rows, own);
      float[] positions = new float[own.length];
      for (int i = 0; i < own.length; i++) {
        positions[i] = along(directions[node], rows[own[i]]);
      }
      int[] order = Ordering.ascending(positions);
      int half = own.length / 2;
      cuts[node] = positions[order[half - 1]] / 2 + positions[order[half]] / 2;
      members[2 * node] = Arrays.stream(order, 0, half).map(i -> own[i]).sorted().toArray();
      members[2 * node + 1] =
          Arrays.stream(order, half, own.length).map(i -> own[i]).sorted().toArray();
    }
  }

  /** The points in one of the cells at a depth. */
  int[] members(int depth, int cell) {
    return members[(1 << depth) + cell];
  }

  /** The cell at a depth that a point falls in. */
  int cell(int depth, float[] point) {
    int node = 1;
    for (int level = 0; level < depth; level++) {
      node = 2 * node + (along(directions[node], point) > cuts[node] ? 1 : 0);
    }
    return node - (1 << depth);
  }

  private static float along(float[] direction, float[] point) {
    return (float) FloatVectors.dot(direction, point, 0, point.length);
  }

  /** Roughly the first principal axis of some rows, by power iteration on a few of them. */
  private static float[] widest(float[][] rows, int[] own) {
    int count = Math.min(own.length, PROBES);
    int width = rows[0].length;
    float[][] probes = new float[count][];
    float[] centre = new float[width];
    for (int i = 0; i < count; i++) {
      probes[i] = rows[own[(int) ((long) i * own.length / count)]].clone();
      FloatVectors.add(centre, 0, width, 1f / count, probes[i]);
    }
    float[] direction = new float[width];
    for (float[] probe : probes) {
      FloatVectors.add(probe, 0, width, -1, centre);
      direction = along(probe, probe) > along(direction, direction) ? probe : direction;
    }
    for (int step = 0; step < POWER_STEPS; step++) {
      float[] next = new float[width];
      float length = (float) Math.sqrt(along(direction, direction)) + 1e-20f;
      for (float[] probe : probes) {
        FloatVectors.add(next, 0, width, along(direction, probe) / length, probe);
      }
      direction = next;
    }
    return direction;
  }
}
