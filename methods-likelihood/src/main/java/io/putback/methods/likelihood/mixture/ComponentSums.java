package io.putback.methods.likelihood.mixture;

import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The weighted moments of the completed rows of one component of a mixture. */
public final class ComponentSums {
  private final double[] sums;
  private final double[][] products;
  private double weight;

  public ComponentSums(int width) {
    sums = new double[width];
    products = new double[width][width];
  }

  public static List<ComponentSums> empty(int count, int width) {
    return Stream.generate(() -> new ComponentSums(width)).limit(count).toList();
  }

  public void add(double share, double[] row) {
    weight += share;
    Vectors.add(sums, share, row, sums.length);
    Vectors.addSquare(products, share, row, sums.length);
  }

  /** Adds the covariance that a row's fills leave out. */
  public void addDoubt(double share, HolePattern holes, double[][] covariance) {
    int[] missing = holes.missing();
    for (int i = 0; i < missing.length; i++) {
      double[] target = products[missing[i]];
      for (int j = 0; j <= i; j++) {
        target[missing[j]] += share * covariance[i][j];
      }
    }
  }

  public double weight() {
    return weight;
  }

  public double[] mean() {
    double[] mean = new double[sums.length];
    Vectors.add(mean, weight > 0 ? 1 / weight : 0, sums, sums.length);
    return mean;
  }

  /** The lower triangle of the sum of squares about the mean. */
  public double[][] scatter() {
    double[][] scatter = new double[sums.length][];
    Arrays.setAll(scatter, i -> products[i].clone());
    Vectors.addSquare(scatter, -weight, mean(), sums.length);
    return scatter;
  }

  /**
   * The lower triangle of (S + rI) / (n − k + r), where S is the scatter within all k components.
   */
  public static double[][] pooled(List<ComponentSums> components, double ridge) {
    int width = components.get(0).sums.length;
    double total =
        ridge + components.stream().mapToDouble(part -> Math.max(0, part.weight - 1)).sum();
    double[][] pooled = new double[width][width];
    for (ComponentSums component : components) {
      double[][] scatter = component.scatter();
      for (int i = 0; i < width; i++) {
        Vectors.add(pooled[i], 1 / total, scatter[i], i + 1);
      }
    }
    for (int i = 0; i < width; i++) {
      pooled[i][i] += ridge / total + NormalFit.LEAST_VARIANCE;
    }
    return pooled;
  }

  /** The component, with its covariance shrunk toward a target that counts as so many rows. */
  public MultivariateNormal shrunken(double[][] target, double rows) {
    double[][] covariance = scatter();
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = (covariance[i][j] + rows * target[i][j]) / (weight + rows);
      }
      covariance[i][i] += NormalFit.LEAST_VARIANCE;
    }
    return MultivariateNormal.of(mean(), covariance);
  }
}
