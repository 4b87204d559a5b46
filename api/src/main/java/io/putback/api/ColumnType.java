package io.putback.api;

/** What a column holds, and so what {@link Column#value} means. */
public enum ColumnType {
  /** Numbers. */
  NUMERIC,
  /** Labels with no order; a value is an index into {@link Column#labels}. */
  CATEGORICAL,
  /** Labels from lowest to highest; a value is an index into {@link Column#labels}. */
  ORDINAL,
  /** Dates and times; a value is seconds since 1970-01-01T00:00. */
  DATE,
  /** Identifiers and free text, which are neither used nor filled; a known cell's value is 0. */
  IGNORED;

  /** Whether values are indexes into a list of labels. */
  public boolean hasLabels() {
    return this == CATEGORICAL || this == ORDINAL;
  }
}
