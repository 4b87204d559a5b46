package io.putback.methods.likelihood.clusters;

import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.numerics.Vectors;
import io.putback.methods.likelihood.mixture.ComponentSums;
import java.util.List;

/** A mixture of normal distributions, with the share of each. */
record GaussianMixture(double[] shares, List<MultivariateNormal> components, Prior prior) {
  /** The lower triangle of a covariance that counts as so many rows in every component's. */
  record Prior(double[][] covariance, double rows) {}

  /** The M step (Abas 2010, equations 8 to 10), with a prior. */
  static GaussianMixture of(List<ComponentSums> sums, Prior prior) {
    double total = sums.stream().mapToDouble(ComponentSums::weight).sum();
    return new GaussianMixture(
        sums.stream().mapToDouble(part -> part.weight() / total).toArray(),
        sums.stream().map(part -> part.shrunken(prior.covariance(), prior.rows())).toList(),
        prior);
  }

  int size() {
    return shares.length;
  }

  int width() {
    return components.get(0).width();
  }

  /** A workspace for {@link #posterior}, which leaves in it the conditional of each component. */
  ConditionalNormal[] workspace() {
    return components.stream()
        .map(normal -> new ConditionalNormal(normal.width()))
        .toArray(ConditionalNormal[]::new);
  }

  /** Writes each component's posterior (equation 2), and returns the known slots' log density. */
  double posterior(
      double[] row, HolePattern holes, ConditionalNormal[] workspace, double[] posterior) {
    for (int k = 0; k < shares.length; k++) {
      MultivariateNormal normal = components.get(k);
      workspace[k].given(normal, holes, row);
      posterior[k] =
          StrictMath.log(shares[k])
              - (workspace[k].logDeterminant(normal) + workspace[k].distance(normal, holes)) / 2;
    }
    return Vectors.toShares(posterior) - holes.known().length * MultivariateNormal.LOG_TWO_PI / 2;
  }

  /** What the prior takes off the log-likelihood. */
  double penalty() {
    double sum = 0;
    for (MultivariateNormal normal : components) {
      sum += normal.logDeterminant();
      for (int i = 0; i < normal.width(); i++) {
        double[] row = normal.precision()[i];
        sum += 2 * Vectors.dot(row, prior.covariance()[i], i) + row[i] * prior.covariance()[i][i];
      }
    }
    return prior.rows() * sum / 2;
  }

  /** The number of free parameters. */
  double parameters() {
    return size() * (1 + width() * (width() + 3) / 2.0) - 1;
  }
}
