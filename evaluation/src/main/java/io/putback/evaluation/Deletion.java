package io.putback.evaluation;

/** How an assessment chooses the known cells to delete (Solomon 2008, 4.2). */
public enum Deletion {
  /** A share of each assessed column's known cells, at random. */
  RANDOM,
  /**
   * Rows move into the table's own missingness patterns, so that each grows by the same share and
   * no new one appears.
   */
  PATTERNS,
  /** The same share of the known cells in every segment. */
  SEGMENTS,
  /** Runs of cells over time, or a unit's whole column, shaped like the table's own gaps. */
  GAPS
}
