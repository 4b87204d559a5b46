package io.putback.methods.series;

/**
 * One predictor of a column's regression.
 *
 * @param column the column that it is made from, if any
 * @param part which of that column's 0/1 parts; 0 for a number
 * @param parameter a wave's frequency, a trend's power, or the knot that a ramp starts from
 */
record Term(Kind kind, int column, int part, double parameter) {
  enum Kind {
    ONE,
    TREND,
    /** A rise from one knot to the next; together they are a curve that all units follow. */
    RAMP,
    COSINE,
    SINE,
    /** How far the other units are from their own means at this time. */
    SHARED,
    SAME_ROW,
    ROW_BEFORE,
    ROW_AFTER,
    UNIT_MEAN,
    /** The sum so far, which is what drives a counter. */
    RUNNING_SUM
  }

  static Term of(Kind kind, double parameter) {
    return new Term(kind, -1, 0, parameter);
  }

  /** Whether it depends on the time alone. */
  boolean isCalendar() {
    return column < 0;
  }

  /** Whether two terms share one prior: a wave's two phases, or the parts of one label. */
  boolean isWith(Term other) {
    return isWave()
        ? other.isWave() && parameter == other.parameter
        : kind == other.kind
            && column == other.column
            && (kind == Kind.RAMP || parameter == other.parameter);
  }

  boolean isWave() {
    return kind == Kind.COSINE || kind == Kind.SINE;
  }
}
