package io.putback.kernels.normal;

/** The slots of a coded row that are missing and those that are known, each ascending. */
public record HolePattern(int[] missing, int[] known) {
  /** The pattern of a row that has NaN for a hole. */
  public static HolePattern of(double[] row) {
    int count = 0;
    for (double value : row) {
      count += count(value);
    }
    int[] missing = new int[count];
    for (int slot = 0, next = 0; next < count; slot++) {
      missing[next] = slot;
      next += count(row[slot]);
    }
    int[] known = new int[row.length - count];
    for (int slot = 0, next = 0; next < known.length; slot++) {
      known[next] = slot;
      next += 1 - count(row[slot]);
    }
    return new HolePattern(missing, known);
  }

  /** 1 for a hole and otherwise 0. Holes fall at random, so a branch would be mispredicted. */
  public static int count(double value) {
    long magnitude = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
    return (int) ((Double.doubleToRawLongBits(Double.POSITIVE_INFINITY) - magnitude) >>> 63);
  }

  /** The values in a completed row's missing slots. */
  public double[] take(double[] row) {
    double[] values = new double[missing.length];
    for (int i = 0; i < missing.length; i++) {
      values[i] = row[missing[i]];
    }
    return values;
  }

  /** Writes one value per missing slot into a row. */
  public void put(double[] values, double[] row) {
    for (int i = 0; i < missing.length; i++) {
      row[missing[i]] = values[i];
    }
  }
}
