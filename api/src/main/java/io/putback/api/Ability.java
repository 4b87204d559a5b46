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
  REFINES,
  /**
   * It uses the {@link Context#roles} that it is fitted with. If there is one, a row's fills depend
   * on its neighbours in the table to fill and in the training table, and the method implements
   * {@link FittedImputer#draw}. It leaves the holes of the roles' own columns to its caller.
   */
  SERIES,
  /** With no time column it takes the order of the rows for the time, so that order matters. */
  ROW_ORDER
}
