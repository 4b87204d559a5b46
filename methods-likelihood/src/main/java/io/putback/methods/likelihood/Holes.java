package io.putback.methods.likelihood;

/** The slots of a coded row that are missing and those that are known, each ascending. */
record Holes(int[] missing, int[] known) {
  /** The pattern of a row that has NaN for a hole. */
  static Holes of(double[] row) {
    int count = 0;
    for (double value : row) {
      count += Double.isNaN(value) ? 1 : 0;
    }
    int[] missing = new int[count];
    int[] known = new int[row.length - count];
    for (int slot = 0, next = 0; slot < row.length; slot++) {
      if (Double.isNaN(row[slot])) {
        missing[next++] = slot;
      } else {
        known[slot - next] = slot;
      }
    }
    return new Holes(missing, known);
  }

  /** The values in a completed row's missing slots. */
  double[] take(double[] row) {
    double[] values = new double[missing.length];
    for (int i = 0; i < missing.length; i++) {
      values[i] = row[missing[i]];
    }
    return values;
  }

  /** Writes one value per missing slot into a row. */
  void put(double[] values, double[] row) {
    for (int i = 0; i < missing.length; i++) {
      row[missing[i]] = values[i];
    }
  }
}
