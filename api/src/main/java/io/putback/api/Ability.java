package io.putback.api;

/** What an imputer can do beyond giving best guesses for numbers. */
public enum Ability {
  /**
   * It takes label columns. Without this, it gets a 0/1 column per label, and its fills are read as
   * probabilities.
   */
  LABELS,
  /** It implements {@link FittedImputer#draw}. */
  DRAWS,
  /** It implements {@link FittedImputer#memberships}. */
  CLUSTERS,
  /** It makes use of a start: see {@link Imputer#refine}. */
  REFINES
}
