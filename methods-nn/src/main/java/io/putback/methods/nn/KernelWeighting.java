package io.putback.methods.nn;

import io.putback.api.Configured;
import io.putback.api.Kernel;
import io.putback.api.Settings;
import io.putback.kernels.neighbours.Neighbours;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Weights K(distance / bandwidth). Where the kernel reaches no donor, the nearest take the weight,
 * which is the limit as a bandwidth shrinks.
 */
record KernelWeighting(DoubleUnaryOperator shape, boolean gaussian, double bandwidth)
    implements Weighting {
  /** Donors lighter than this, beside the nearest, end the list. */
  private static final double NEGLIGIBLE = 1e-12;

  /** Each is narrower by √2, down to 1/181 of the first. */
  private static final int STEPS = 16;

  static KernelWeighting of(double bandwidth, Settings settings) {
    Configured<Kernel> kernel = settings.get(NeighbourParameters.KERNEL);
    return new KernelWeighting(
        kernel.provider().shape(kernel.settings()),
        kernel.provider().name().equals("gaussian"),
        bandwidth);
  }

  /** The bandwidth that was given, or a log-spaced grid up to the distance between random rows. */
  static List<KernelWeighting> candidates(DonorPool donors, Settings settings) {
    Optional<Double> given = settings.find(NeighbourParameters.BANDWIDTH);
    if (given.isPresent()) {
      return List.of(of(given.get(), settings));
    }
    DoubleUnaryOperator shape = of(1, settings).shape;
    // A kernel that ends at its bandwidth needs a wider one to smooth as much.
    double widest =
        donors.geometry().typicalDistance(donors.table()) * (shape.applyAsDouble(1.5) > 0 ? 1 : 2);
    return IntStream.range(0, STEPS)
        .mapToObj(step -> of(widest * Math.pow(2, -step / 2.0), settings))
        .toList();
  }

  /**
   * A Gaussian that is narrower by √2 has the squares of the weights, which spares the
   * exponentials.
   */
  @Override
  public double[] following(double[] before, Neighbours neighbours) {
    if (!gaussian) {
      return of(neighbours);
    }
    int count = before.length;
    while (before[count - 1] * before[count - 1] <= NEGLIGIBLE) {
      count--;
    }
    double[] weights = new double[count];
    for (int rank = 0; rank < count; rank++) {
      weights[rank] = before[rank] * before[rank];
    }
    return weights;
  }

  @Override
  public double[] of(Neighbours neighbours) {
    // Subtracting the least square leaves the ratios of Gaussian weights alone, and stops
    // underflow.
    double shift = gaussian ? neighbours.distance(0) : 0;
    double[] weights = new double[neighbours.size()];
    int count = 0;
    while (bandwidth > 0 && count < weights.length) {
      double distance = neighbours.distance(count);
      weights[count] =
          shape.applyAsDouble(Math.sqrt((distance - shift) * (distance + shift)) / bandwidth);
      if (!(weights[count] > NEGLIGIBLE * weights[0])) {
        break;
      }
      count++;
    }
    if (count == 0) {
      return new NearestWeighting(1, NearestWeighting.Share.EQUAL).of(neighbours);
    }
    return count == weights.length ? weights : Arrays.copyOf(weights, count);
  }
}
