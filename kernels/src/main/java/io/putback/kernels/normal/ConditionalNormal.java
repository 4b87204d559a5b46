package io.putback.kernels.normal;

import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.random.RandomGenerator;

/**
 * The distribution of a row's missing slots m given its known slots o. With P the precision, it has
 * mean μₘ − Pₘₘ⁻¹Pₘₒ(xₒ − μₒ) and covariance Pₘₘ⁻¹, so only the missing block is factored: the
 * reverse SWEEP of the fully swept covariance. A workspace, not thread-safe.
 */
public final class ConditionalNormal {
  private final Cholesky block;
  private final double[] offsets;
  private final double[] fills;
  private final double[] noise;
  private final double[] pulls = new double[4];
  private double explained;

  public ConditionalNormal(int width) {
    block = new Cholesky(width);
    offsets = new double[width];
    fills = new double[width];
    noise = new double[width];
  }

  /** Conditions on the known slots of a row; what its missing slots hold is ignored. */
  public void given(MultivariateNormal normal, HolePattern holes, double[] row) {
    double[] mean = normal.mean();
    int[] missing = holes.missing();
    for (int slot = 0; slot < mean.length; slot++) {
      offsets[slot] = row[slot] - mean[slot];
    }
    for (int slot : missing) {
      offsets[slot] = 0;
    }
    block.factor(normal.precision(), missing);
    for (int i = 0; i < missing.length; i += 4) {
      pull(normal.precision(), missing, i, mean.length);
      for (int k = 0; k < 4 && i + k < missing.length; k++) {
        fills[i + k] = -pulls[k];
      }
    }
    block.forward(fills);
    explained = Vectors.dot(fills, fills, missing.length);
    block.backward(fills);
    for (int i = 0; i < missing.length; i++) {
      fills[i] += mean[missing[i]];
    }
  }

  /** The inner products of the first offsets with the rows of up to four of some slots. */
  private void pull(double[][] precision, int[] slots, int first, int length) {
    int last = slots.length - 1;
    Vectors.dotFour(
        offsets,
        length,
        precision[slots[first]],
        precision[slots[Math.min(first + 1, last)]],
        precision[slots[Math.min(first + 2, last)]],
        precision[slots[Math.min(first + 3, last)]],
        pulls);
  }

  /** The mean of each missing slot, in an array that the next row overwrites. */
  public double[] means() {
    return fills;
  }

  /** The covariance of the missing slots, in an array that the next call overwrites. */
  public double[][] covariance() {
    return block.inverse();
  }

  /** The squared Mahalanobis distance of the known slots from their mean. */
  public double distance(MultivariateNormal normal, HolePattern holes) {
    double sum = 0;
    int[] known = holes.known();
    for (int first = 0; first < known.length; first += 4) {
      pull(normal.precision(), known, first, known[first]);
      for (int i = first; i < first + 4 && i < known.length; i++) {
        int slot = known[i];
        double[] row = normal.precision()[slot];
        double earlier = pulls[i - first];
        for (int k = first; k < i; k++) {
          earlier += row[known[k]] * offsets[known[k]];
        }
        sum += offsets[slot] * (2 * earlier + row[slot] * offsets[slot]);
      }
    }
    return Math.max(sum - explained, 0);
  }

  /** The logarithm of the determinant of the known slots' covariance. */
  public double logDeterminant(MultivariateNormal normal) {
    return normal.logDeterminant() + block.logDeterminant();
  }

  /** Writes a joint draw of the missing slots into the row. */
  public void draw(HolePattern holes, RandomGenerator random, double[] row) {
    int count = holes.missing().length;
    for (int i = 0; i < count; i++) {
      noise[i] = random.nextGaussian();
    }
    block.backward(noise);
    Vectors.add(noise, 1, fills, count);
    holes.put(noise, row);
  }
}
