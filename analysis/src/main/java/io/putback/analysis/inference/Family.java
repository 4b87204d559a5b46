package io.putback.analysis.inference;

/** How a regression links its terms to the response. */
public enum Family {
  /** Least squares. A response with two labels counts as 0 and 1. */
  GAUSSIAN,
  /** Logistic regression for the second of two labels, or for 1 against 0. */
  BINOMIAL
}
