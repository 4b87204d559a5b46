package io.putback.methods.likelihood.clusters;

import io.putback.api.Context;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.numerics.Vectors;
import io.putback.methods.likelihood.mixture.CodedRows;
import io.putback.methods.likelihood.mixture.ComponentSums;
import io.putback.methods.likelihood.mixture.KMeans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * EM for a Gaussian mixture on rows with holes. Under each component a hole is filled by its
 * conditional mean, or by local donors if there are any.
 */
final class MixtureLearner {
  private static final int K_MEANS_STARTS = 10;
  private static final int K_MEANS_STEPS = 30;

  /** Rows can swap donors for ever, so after so many steps each stays with its component. */
  private static final int REGROUPING_STEPS = 15;

  /** A component with less weight than this, in rows, is empty. */
  private static final double EMPTY = 0.5;

  private static final double LEAST_SHARE = 1e-12;

  /**
   * A fitted mixture.
   *
   * @param trace the log-likelihood less the prior's penalty, step by step since the last repair
   */
  record Result(
      GaussianMixture mixture,
      @Nullable LocalDonors donors,
      double logLikelihood,
      double[] trace,
      boolean converged) {
    /** Schwarz's criterion; lower is better. */
    double bic(int rows) {
      return mixture.parameters() * Math.log(rows) - 2 * logLikelihood;
    }
  }

  private final CodedRows rows;
  private final double[][] first;

  /** {@code first} is the rows with a first fill, for k-means. */
  MixtureLearner(CodedRows rows, double[][] first) {
    this.rows = rows;
    this.first = first;
  }

  /**
   * Several components are drawn toward the covariance within the k-means clusters. Without that,
   * one could shrink onto a few rows and gain likelihood without end. A single one cannot.
   */
  private GaussianMixture.Prior prior(List<ComponentSums> sums) {
    double width = rows.width();
    double ridge = Math.max(0.5, Math.min(width, width * width / rows.count()));
    if (sums.size() == 1) {
      return new GaussianMixture.Prior(
          MultivariateNormal.standard(rows.width()).covariance(),
          rows.count() >= 10 * width ? 0 : ridge);
    }
    return new GaussianMixture.Prior(ComponentSums.pooled(sums, ridge), 3 * (width + 2));
  }

  /** The likeliest of the mixtures of several k-means partitions. */
  GaussianMixture start(int components, Context context) {
    List<GaussianMixture> starts =
        context.map(
            components == 1 ? 1 : K_MEANS_STARTS,
            index -> partition(components, context.derive(index).random()));
    List<Double> fits =
        context.map(starts.size(), index -> new Expectation(starts.get(index), null).logLikelihood);
    return starts.get(fits.indexOf(Collections.max(fits)));
  }

  private GaussianMixture partition(int components, RandomGenerator random) {
    int[] clusters = KMeans.of(first, components, K_MEANS_STEPS, random);
    List<ComponentSums> sums = ComponentSums.empty(components, rows.width());
    for (int i = 0; i < clusters.length; i++) {
      sums.get(clusters[i]).add(1, first[i]);
    }
    return GaussianMixture.of(sums, prior(sums));
  }

  /** Steps until the log-likelihood moves by less than the tolerance per row. */
  Result learn(
      GaussianMixture start,
      @Nullable KernelDonors donors,
      NormalFit.Limits limits,
      Context context) {

    GaussianMixture mixture = start;
    LocalFills local = donors == null ? null : new LocalFills(donors);
    List<Double> trace = new ArrayList<>();
    BitSet repaired = new BitSet();
    double logLikelihood = 0;
    boolean converged = false;
    for (int step = 0; step < limits.iterations() && !converged; step++) {
      context.checkCancelled();
      if (local != null && step < REGROUPING_STEPS) {
        local.regroup(mixture, context);
      }
      Expectation expected = new Expectation(mixture, local);
      logLikelihood = expected.logLikelihood;
      double objective = logLikelihood - mixture.penalty();
      converged =
          !trace.isEmpty()
              && Math.abs(objective - trace.get(trace.size() - 1))
                  <= limits.tolerance() * rows.count();
      trace.add(objective);
      for (int k = 0; k < start.size(); k++) {
        if (expected.sums.get(k).weight() < EMPTY && !repaired.get(k)) {
          // It starts again from the row that the others explain worst; one at a time.
          expected.sums.get(k).add(1, first[expected.worstRow]);
          repaired.set(k);
          trace.clear();
          converged = false;
          break;
        }
      }
      mixture = GaussianMixture.of(expected.sums, start.prior());
    }
    return new Result(
        mixture,
        local == null ? null : local.donors,
        logLikelihood,
        trace.stream().mapToDouble(Double::doubleValue).toArray(),
        converged);
  }

  /** The E step. */
  private final class Expectation {
    private final List<ComponentSums> sums;
    private double logLikelihood;
    private int worstRow;

    Expectation(GaussianMixture mixture, @Nullable LocalFills local) {
      sums = ComponentSums.empty(mixture.size(), rows.width());
      ConditionalNormal[] workspace = mixture.workspace();
      double[] posterior = new double[mixture.size()];
      double worst = Double.POSITIVE_INFINITY;
      for (int i = 0; i < rows.count(); i++) {
        HolePattern holes = rows.holes()[i];
        double[] row = rows.cells()[i].clone();
        double logDensity = mixture.posterior(row, holes, workspace, posterior);
        logLikelihood += logDensity;
        if (logDensity < worst) {
          worst = logDensity;
          worstRow = i;
        }
        for (int k = 0; k < posterior.length; k++) {
          if (posterior[k] > LEAST_SHARE) {
            holes.put(local == null ? workspace[k].means() : local.fills.get(i)[k], row);
            sums.get(k).add(posterior[k], row);
            if (local == null) {
              sums.get(k).addDoubt(posterior[k], holes, workspace[k].covariance());
            }
          }
        }
      }
    }
  }

  /** Each row's fills under each component, which change only when a row changes component. */
  private final class LocalFills {
    private LocalDonors donors;
    private int[] clusters = new int[0];
    private List<double[][]> fills = List.of();

    LocalFills(KernelDonors all) {
      donors = new LocalDonors(all, List.of());
    }

    void regroup(GaussianMixture mixture, Context context) {
      ConditionalNormal[] workspace = mixture.workspace();
      double[] posterior = new double[mixture.size()];
      int[] latest = new int[rows.count()];
      for (int i = 0; i < latest.length; i++) {
        mixture.posterior(rows.cells()[i], rows.holes()[i], workspace, posterior);
        latest[i] = Vectors.largest(posterior);
      }
      if (!Arrays.equals(latest, clusters)) {
        clusters = latest;
        donors = LocalDonors.of(donors.all(), rows, latest, mixture.size());
        fills =
            context.map(
                latest.length,
                i ->
                    IntStream.range(0, mixture.size())
                        .mapToObj(k -> donors.fills(rows.cells()[i], rows.holes()[i], k))
                        .toArray(double[][]::new));
      }
    }
  }
}
