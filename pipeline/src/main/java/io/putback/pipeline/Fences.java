package io.putback.pipeline;

import io.putback.api.Column;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Where a numeric column's known cells lie, for telling a cell or a fill that lies far from them.
 *
 * @param body from the 5th to the 95th percentile
 * @param fences a cell outside these is isolated, on the column's own scale and on a log scale
 * @param plausible a fill outside these is far from everything known
 * @param possible a cell outside these dwarfs all others, and can only be a mistake or a code
 * @param zeroIsolated whether a zero would stand apart from values that are otherwise positive
 */
record Fences(Bounds body, Bounds fences, Bounds plausible, Bounds possible, boolean zeroIsolated) {
  /** For labels, and for a column that shows too little to judge by. */
  static final Fences NONE = new Fences(Bounds.OPEN, Bounds.OPEN, Bounds.OPEN, Bounds.OPEN, false);

  private static final int LEAST_CELLS = 10;
  private static final int SAMPLE = 4000;

  /** A plausible fill lies within this share of the known range from its ends. */
  private static final double MARGIN = 0.25;

  /** An impossible cell lies this many ranges of the others away from them. */
  private static final double DWARFING = 1000;

  static Fences of(Column column) {
    double[] sample = sample(column);
    int count = sample.length;
    Arrays.sort(sample);
    if (count < LEAST_CELLS) {
      return NONE;
    }
    boolean positive = sample[0] >= 0 && sample[count / 2] > 0;
    double[] sorted = positive ? aboveZero(sample) : sample;
    int tail = Math.max(1, sorted.length / 20);
    double low = sorted[tail];
    double high = sorted[sorted.length - 1 - tail];
    if (!(low < high)) {
      return NONE;
    }
    Bounds raw = around(low, high, 1);
    Bounds fences =
        positive
            ? new Bounds(
                Math.min(raw.low(), low * (low / high)), Math.max(raw.high(), high * (high / low)))
            : raw;
    // Where small values run down to it, a zero is only the smallest of them.
    boolean gap = sorted[0] > (high - low) / 20;
    boolean zeroIsolated = positive && (raw.low() > 0 || (gap && sorted.length > 0.9 * count));
    Bounds possible = possible(column, around(low, high, DWARFING), sorted[sorted.length / 2]);
    Bounds range = range(column, possible, zeroIsolated);
    Bounds wider = around(range.low(), range.high(), MARGIN);
    // Halving is as far for a positive column as its range is long.
    double least = range.low() > 0 ? Math.max(wider.low(), range.low() / 2) : wider.low();
    return new Fences(
        new Bounds(low, high), fences, new Bounds(least, wider.high()), possible, zeroIsolated);
  }

  /** Known cells at even steps. */
  private static double[] sample(Column column) {
    long known = column.knownCount();
    double[] sample = new double[(int) Math.min(known, SAMPLE)];
    double[] piece = new double[sample.length];
    for (int i = 0, row = 0, passed = -piece.length; i < sample.length; i++) {
      int wanted = (int) (i * known / sample.length);
      for (; wanted - piece.length >= passed; passed += piece.length) {
        row = column.knownValues(row, piece);
      }
      sample[i] = piece[wanted - passed];
    }
    return sample;
  }

  private static double[] aboveZero(double[] sorted) {
    int zeros = 0;
    while (sorted[zeros] == 0) {
      zeros++;
    }
    return Arrays.copyOfRange(sorted, zeros, sorted.length);
  }

  /** A long tail has no wide gap in it, so it leaves every value possible. */
  private static Bounds possible(Column column, Bounds near, double median) {
    Bounds range = range(column, near, false);
    if (near.holds(column.min()) && near.holds(column.max())) {
      return around(range.low(), range.high(), DWARFING);
    }
    double[] further =
        Arrays.stream(column.knownValues())
            .filter(y -> !near.holds(y))
            .boxed()
            .sorted(Comparator.comparingDouble(y -> Math.abs(y - median)))
            .mapToDouble(Double::doubleValue)
            .toArray();
    for (double y : further) {
      if (!around(range.low(), range.high(), DWARFING).holds(y)) {
        break;
      }
      range = new Bounds(Math.min(range.low(), y), Math.max(range.high(), y));
    }
    return around(range.low(), range.high(), DWARFING);
  }

  /** The range of the known cells within some limits. */
  private static Bounds range(Column column, Bounds limits, boolean withoutZeros) {
    if (limits.holds(column.min())
        && limits.holds(column.max())
        && (!withoutZeros || column.min() > 0)) {
      return new Bounds(column.min(), column.max());
    }
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double value : column.knownValues()) {
      if ((value < least || value > most) && limits.holds(value) && !(withoutZeros && value == 0)) {
        least = Math.min(least, value);
        most = Math.max(most, value);
      }
    }
    return new Bounds(least, most);
  }

  private static Bounds around(double low, double high, double widths) {
    return new Bounds(low - widths * (high - low), high + widths * (high - low));
  }

  /** Whether a cell stands apart from the rest of its column; a hole does not. */
  boolean isolates(double value) {
    return value < fences.low() || value > fences.high() || (zeroIsolated && value == 0);
  }

  /** Whether a column's two ends leave room for an isolated cell. */
  boolean mayIsolate(Column column) {
    return column.min() < fences.low()
        || column.max() > fences.high()
        || (zeroIsolated && column.min() <= 0);
  }

  /** Whether a fill lies far outside everything known; a hole does not. */
  boolean isFar(double fill) {
    return fill < plausible.low() || fill > plausible.high();
  }

  boolean isImpossible(double value) {
    return value < possible.low() || value > possible.high();
  }
}
