package io.putback.methods.likelihood.mixture;

import io.putback.api.internal.Stored;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.numerics.Exponentials;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** One mixture of Student-t components, each with its covariance shrunk toward the pooled one. */
final class StudentMixture {

  /** A row adds nothing to a component in which its share is below this. */
  static final double LEAST_SHARE = 0.02;

  private static final double LEAST_KEPT = 0.05;

  /**
   * How a mixture is smoothed.
   *
   * @param prior the weight of the pooled covariance in each component's, in rows
   * @param ridge the weight of the identity in the pooled covariance, in rows
   * @param degrees the degrees of freedom of the components' tails
   * @param temperature above 1, it evens out a row's shares
   * @param candidates how many of the nearest components a row is weighed against, so that its cost
   *     hardly grows with their number
   */
  record Smoothing(double prior, double ridge, double degrees, double temperature, int candidates) {
    Smoothing {
      Objects.checkIndex(candidates, 100);
    }
  }

  private final MultivariateNormal[] components;
  private final double[] sizes;
  private final float[][] centres;
  private final Smoothing smoothing;

  /** The M step. A component that has lost all its rows keeps its place and is never chosen. */
  StudentMixture(List<ComponentSums> sums, Smoothing smoothing) {
    this(
        shrunken(sums, smoothing),
        sums.stream().mapToDouble(ComponentSums::weight).toArray(),
        smoothing);
  }

  @Stored({"components", "sizes", "smoothing"})
  private StudentMixture(MultivariateNormal[] components, double[] sizes, Smoothing smoothing) {
    this.components = components;
    this.sizes = sizes;
    this.smoothing = smoothing;
    centres = new float[components[0].width()][sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      for (int slot = 0; slot < centres.length; slot++) {
        centres[slot][k] = (float) components[k].mean()[slot];
      }
    }
  }

  private static MultivariateNormal[] shrunken(List<ComponentSums> sums, Smoothing smoothing) {
    double[][] pooled = ComponentSums.pooled(sums, smoothing.ridge());
    return sums.stream()
        .map(part -> part.shrunken(pooled, smoothing.prior()))
        .toArray(MultivariateNormal[]::new);
  }

  /** A workspace for {@link #weigh}, which leaves in it the conditional of each candidate. */
  ConditionalNormal[] workspace() {
    return Stream.generate(() -> new ConditionalNormal(centres.length))
        .limit(smoothing.candidates())
        .toArray(ConditionalNormal[]::new);
  }

  MultivariateNormal component(int index) {
    return components[index];
  }

  /**
   * The E step for one row, as if the mixture had not learned from its part {@code own}. In a small
   * component a row would otherwise explain its own fills, and never leave. Taking it out is a
   * rank-one change (Sherman and Morrison), so it costs no second solve.
   */
  Responsibilities weigh(
      double[] row, HolePattern holes, Responsibilities own, ConditionalNormal[] workspace) {
    int[] candidates = candidates(row, holes);
    double[] logs = new double[candidates.length];
    double[][] fills = new double[candidates.length][];
    double degrees = smoothing.degrees();
    for (int i = 0; i < candidates.length; i++) {
      int k = candidates[i];
      ConditionalNormal conditional = workspace[i];
      conditional.given(components[k], holes, row);
      fills[i] = Arrays.copyOf(conditional.means(), holes.missing().length);
      double distance = conditional.distance(components[k], holes);
      double size = sizes[k];
      double kept = 1;
      int place = own.place(k);
      if (place >= 0 && own.shares()[place] >= LEAST_SHARE) {
        double share = own.shares()[place];
        size = Math.max(size - share, 1e-3);
        double stretch = Math.min(sizes[k] / size, 2);
        kept =
            Math.max(1 - share * stretch * distance / (sizes[k] + smoothing.prior()), LEAST_KEPT);
        distance *= stretch * stretch / kept;
        double[] learned = own.fills()[place];
        for (int j = 0; j < learned.length; j++) {
          fills[i][j] = learned[j] + (fills[i][j] - learned[j]) * stretch / kept;
        }
      }
      double tail = (degrees + holes.known().length) * Exponentials.log(1 + distance / degrees);
      logs[i] =
          (Exponentials.log(size * size / kept) - conditional.logDeterminant(components[k]) - tail)
              / (2 * smoothing.temperature());
    }
    double logDensity = smoothing.temperature() * Vectors.toShares(logs);
    return new Responsibilities(candidates, logs, fills, logDensity);
  }

  /** The components whose means are nearest to the row in its known slots. */
  private int[] candidates(double[] row, HolePattern holes) {
    float[] distances = new float[sizes.length];
    for (int slot : holes.known()) {
      FloatVectors.addSquares(distances, distances.length, centres[slot], (float) row[slot]);
    }
    int[] nearest = new int[smoothing.candidates()];
    int count = 0;
    for (int k = 0; k < sizes.length; k++) {
      if ((count < nearest.length || distances[k] < distances[nearest[count - 1]])
          && sizes[k] > 0) {
        int place = count < nearest.length ? count++ : count - 1;
        for (; place > 0 && distances[nearest[place - 1]] > distances[k]; place--) {
          nearest[place] = nearest[place - 1];
        }
        nearest[place] = k;
      }
    }
    return Arrays.copyOf(nearest, count);
  }
}
