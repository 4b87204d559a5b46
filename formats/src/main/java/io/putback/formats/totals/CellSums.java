package io.putback.formats.totals;

/** What a total or an average needs to know of some cells of a column. */
record CellSums(double known, double holes, double nonzero, double sum, double squares) {
  static final CellSums NONE = new CellSums(0, 0, 0, 0, 0);

  static CellSums of(double value) {
    return Double.isNaN(value)
        ? new CellSums(0, 1, 0, 0, 0)
        : new CellSums(1, 0, value == 0 ? 0 : 1, value, value * value);
  }

  CellSums plus(CellSums other) {
    return add(other, 1);
  }

  CellSums minus(CellSums other) {
    return add(other, -1);
  }

  private CellSums add(CellSums other, int sign) {
    return new CellSums(
        known + sign * other.known,
        holes + sign * other.holes,
        nonzero + sign * other.nonzero,
        sum + sign * other.sum,
        squares + sign * other.squares);
  }

  double mean() {
    return sum / known;
  }

  double deviation() {
    double variance = (squares - sum * mean()) / Math.max(known - 1, 1);
    return variance > 1e-12 * mean() * mean() ? Math.sqrt(variance) : 0;
  }
}
