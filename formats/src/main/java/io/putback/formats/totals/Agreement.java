package io.putback.formats.totals;

/**
 * How one cell compares with the sum or the mean of others.
 *
 * @param window the width of the values that would have agreed as well
 */
record Agreement(Degree degree, double window) {
  enum Degree {
    /** The cells cannot tell: there are too few, or they are all alike. */
    SILENT,
    EXACT,
    /** It agrees if the holes among the others have ordinary values. */
    ROUGH,
    NONE
  }

  private static final Agreement SILENT = new Agreement(Degree.SILENT, 0);
  private static final Agreement NONE = new Agreement(Degree.NONE, 0);

  /** {@code unit} is that to which the column is rounded. */
  static Agreement withSum(double value, CellSums others, double unit) {
    double gap = Math.abs(value - others.sum());
    double noise = 1e-9 * (Math.abs(value) + Math.sqrt(Math.abs(others.squares())));
    if (Double.isNaN(value) || others.known() == 0 || (gap <= noise && others.nonzero() < 2)) {
      return SILENT;
    }
    // Parts that were each rounded miss their total by a little, which is telling only if it is
    // large.
    double rounding = unit * (0.5 + 0.6 * Math.sqrt(others.known()));
    if (gap <= noise
        || (gap <= rounding && Math.abs(value) > 50 * rounding && others.nonzero() > 1)) {
      return new Agreement(Degree.EXACT, Math.max(unit, noise) + 2 * gap);
    }
    double holes = others.holes();
    double spread =
        3 * others.deviation() * Math.sqrt(holes * (1 + holes / others.known()))
            + 0.5 * holes * Math.abs(others.mean());
    if (holes == 0
        || Math.abs(value - others.sum() - holes * others.mean()) > spread
        || (others.mean() > 0 && value < others.sum())) {
      // A number that only repeats those above it, such as the year, is a label.
      return others.deviation() == 0 && Math.abs(value - others.mean()) <= noise ? SILENT : NONE;
    }
    return new Agreement(Degree.ROUGH, 2 * spread);
  }

  static Agreement withMean(double value, CellSums others) {
    if (Double.isNaN(value) || others.known() < 2) {
      return SILENT;
    }
    double gap = Math.abs(value - others.mean());
    double window = Math.max(lastPlace(value, 1), 1e-9 * Math.abs(value));
    if (gap <= 0.5001 * window) {
      return others.deviation() == 0 ? SILENT : new Agreement(Degree.EXACT, window);
    }
    double spread =
        3 * others.deviation() * Math.sqrt(others.holes()) / (others.known() + others.holes());
    return gap <= spread + window / 2 ? new Agreement(Degree.ROUGH, 2 * spread + window) : NONE;
  }

  /** The greatest power of ten, up to a limit, that a value is a multiple of. */
  static double lastPlace(double value, double greatest) {
    double place = greatest;
    while (place > 1e-12 * Math.abs(value)
        && Math.abs(value / place - Math.rint(value / place)) > 1e-6) {
      place /= 10;
    }
    return value != 0 && Math.abs(value) < place / 2 ? lastPlace(value, place / 1000) : place;
  }
}
