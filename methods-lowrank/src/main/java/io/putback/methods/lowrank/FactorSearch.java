package io.putback.methods.lowrank;

import io.putback.api.Context;

/** The ways to find the next factor. */
enum FactorSearch {
  ALTERNATION,
  GABRIEL_ZAMIR,
  MAJORISATION;

  /**
   * The factor that best fits the residuals. Alternation can run off to infinity on a table with
   * holes; when it does not settle, majorisation's factor stands in for it, marked as not
   * converged.
   */
  Factor find(Residuals residuals, StoppingRule stopping, Context context) {
    if (this == MAJORISATION) {
      return Majorisation.find(residuals, stopping, context);
    }
    double[] start =
        this == GABRIEL_ZAMIR
            ? StartingLoadings.gabrielZamir(residuals)
            : StartingLoadings.level(residuals.width);
    Factor factor = AlternatingLeastSquares.find(residuals, start, stopping, context);
    if (!factor.converged() && this == GABRIEL_ZAMIR) {
      // The estimate of the hole is a ratio, which noise can make wild.
      factor =
          AlternatingLeastSquares.find(
              residuals, StartingLoadings.level(residuals.width), stopping, context);
    }
    if (factor.converged()) {
      return factor;
    }
    Factor safe = Majorisation.find(residuals, stopping, context);
    return new Factor(safe.scores(), safe.loadings(), factor.trace(), false, safe.patience());
  }

  /** The warning for factors that did not settle; {@code which} says how many, or where. */
  String unsettled(String method, String which) {
    return method
        + " did not converge for "
        + which
        + (this == MAJORISATION
            ? "; raise 'iterations' or 'tolerance'."
            : ", so majorisation (imls) was used there.");
  }
}
