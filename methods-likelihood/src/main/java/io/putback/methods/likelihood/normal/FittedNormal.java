package io.putback.methods.likelihood.normal;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.CompletedMoments;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.normal.NormalFit.Limits;
import io.putback.kernels.normal.NormalPosterior;
import io.putback.kernels.normal.PatternSums;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A normal model with a full covariance, and the sums from which its posterior is drawn. */
record FittedNormal(Coding coding, double[][] shares, NormalFit fit, NormalPosterior chain) {
  /** With this many known cells per slot in every column, shrinking gains next to nothing. */
  private static final int AMPLE_ROWS = 10;

  /** With this many, the posterior needs next to no prior. */
  private static final int ENOUGH_ROWS = 3;

  private static final double COLLINEAR = 1e-5;

  /** The most steps that a draw takes. */
  static final int MOST_STEPS = 200;

  /** Fits with the given ridge, or else with none unless rows are few or columns collinear. */
  static FittedNormal of(
      Table training, Coding coding, Optional<Double> ridge, Limits limits, Context context) {
    return of(
        PatternSums.of(training, coding, context),
        NormalRows.shares(training),
        training,
        coding,
        ridge,
        limits,
        context);
  }

  /**
   * Fits from sums and the labels' shares. {@code sample} may be just some of their rows: it serves
   * to choose the ridge.
   */
  static FittedNormal of(
      PatternSums patterns,
      double[][] shares,
      Table sample,
      Coding coding,
      Optional<Double> ridge,
      Limits limits,
      Context context) {
    CompletedMoments sums = new CompletedMoments(patterns);
    double rowsPerSlot = (double) patterns.fewestKnown() / coding.width();
    MultivariateNormal start = MultivariateNormal.standard(coding.width());
    NormalFit fit = null;
    if (ridge.isPresent() || rowsPerSlot >= AMPLE_ROWS) {
      fit = NormalFit.of(sums, start, ridge.orElse(0.0), limits, context);
      start = fit.model();
    }
    if (fit == null
        || (ridge.isEmpty() && (!fit.converged() || start.leastUnexplained() < COLLINEAR))) {
      // With ample rows, a ridge that hidden cells do not ask for would only blur exact relations.
      double first =
          fit != null && start.leastUnexplained() < COLLINEAR ? 0.01 : coding.width() / 3.0;
      fit =
          NormalFit.of(
              sums, start, RidgeSearch.choose(sample, coding, first, context), limits, context);
      RidgeSearch.report(fit.ridge(), context);
    }
    // The ridge that predicts best weakens correlations, which would bias an analysis of draws.
    NormalPosterior chain =
        rowsPerSlot >= ENOUGH_ROWS
            ? NormalPosterior.vague(sums, ridge.orElse(Math.min(fit.ridge(), 0.5)))
            : NormalPosterior.centred(sums, fit.ridge());
    return new FittedNormal(coding, shares, fit, chain);
  }

  /** Enough steps of the chain to forget a start: the memory of it fades by r per step. */
  int forgettingSteps() {
    return (int) Math.min(MOST_STEPS, Math.ceil(3 + 3 * fit.slowness()));
  }

  /** The steps between parameters that are kept. */
  int thinning() {
    return Math.max(1, forgettingSteps() / 3);
  }

  /** So many parameters from the posterior, {@code thinning} steps apart after a burn-in. */
  List<MultivariateNormal> sample(int burnIn, int thinning, int count, Context context) {
    MultivariateNormal model = chain.advance(fit.model(), burnIn, context.derive("burn-in"));
    List<MultivariateNormal> kept = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      model = chain.advance(model, thinning, context.derive(i));
      kept.add(model);
      context.listener().progress("da", i + 1, count);
    }
    return List.copyOf(kept);
  }
}
