package io.putback.methods.regression.trees;

/**
 * The sum of squares of a number. A row's target is held in fixed point with a 1 in the low bits,
 * so one masked integer addition both sums and counts a side of a cut.
 */
final class NumberImpurity extends Impurity {
  /** A node whose targets span fewer steps than this gets a finer unit of its own. */
  private static final long COARSE = 1 << 10;

  private final long[] packed;
  private final long[] bins = new long[SplitScale.BINS];
  private final int countBits;
  private final long countMask;

  /** What 1 stands for in each row's target; the rows of a node share it. */
  private final double[] units;

  private double[] answers = {};
  private double unit;
  private double mean;
  private long leftSum;

  NumberImpurity(float[] cells, int width, int[] order) {
    super(cells, width, order);
    packed = new long[order.length];
    units = new double[order.length];
    countBits = 32 - Integer.numberOfLeadingZeros(order.length);
    countMask = (1L << countBits) - 1;
  }

  @Override
  void load(double[] answers) {
    this.answers = answers;
    pack(0, packed.length, 0);
  }

  private void pack(int start, int end, double centre) {
    double largest = 1e-300;
    for (int i = start; i < end; i++) {
      double size = Math.abs(answers[order[i]] - centre);
      if (size > largest) {
        largest = size;
      }
    }
    double scale = (1L << (62 - 2 * countBits)) / Math.max(largest, 1e-280);
    for (int i = start; i < end; i++) {
      packed[order[i]] = ((long) ((answers[order[i]] - centre) * scale) << countBits) + 1;
      units[order[i]] = 1 / scale;
    }
  }

  @Override
  boolean total() {
    long first = packed[order[from]];
    long sum = 0;
    long span = 0;
    for (int i = from; i < to; i++) {
      sum += packed[order[i]];
      span |= Math.abs(packed[order[i]] - first);
    }
    // Beside one huge value the others are all alike, until it has been split off.
    if (span >> countBits < COARSE) {
      double centre = answers[order[from]];
      for (int i = from; i < to; i++) {
        if (Math.abs(answers[order[i]] - centre) > 1e-250) {
          pack(from, to, centre);
          return total();
        }
      }
      return false;
    }
    unit = units[order[from]];
    mean = (double) (sum >> countBits) / (to - from);
    return true;
  }

  @Override
  void score(CandidateSplits candidates, int smallest) {
    for (int c = 0; c < candidates.count; c += 4) {
      scoreFour(candidates, c, smallest);
    }
  }

  /** Four cuts share each row's loads, and the end of the loop, which small nodes mispredict. */
  private void scoreFour(CandidateSplits candidates, int first, int smallest) {
    int featureA = candidates.features[first];
    int featureB = candidates.features[first + 1];
    int featureC = candidates.features[first + 2];
    int featureD = candidates.features[first + 3];
    float cutA = candidates.cuts[first];
    float cutB = candidates.cuts[first + 1];
    float cutC = candidates.cuts[first + 2];
    float cutD = candidates.cuts[first + 3];
    long a = 0;
    long b = 0;
    long c = 0;
    long d = 0;
    for (int i = from; i < to; i++) {
      int at = order[i] * width;
      long target = packed[order[i]];
      a += target & (Float.floatToRawIntBits(cutA - cells[at + featureA]) >> 31);
      b += target & (Float.floatToRawIntBits(cutB - cells[at + featureB]) >> 31);
      c += target & (Float.floatToRawIntBits(cutC - cells[at + featureC]) >> 31);
      d += target & (Float.floatToRawIntBits(cutD - cells[at + featureD]) >> 31);
    }
    candidates.gains[first] = allowedGain(a, smallest);
    candidates.gains[first + 1] = allowedGain(b, smallest);
    candidates.gains[first + 2] = allowedGain(c, smallest);
    candidates.gains[first + 3] = allowedGain(d, smallest);
  }

  private double allowedGain(long side, int smallest) {
    int count = (int) (side & countMask);
    return count >= smallest && to - from - count >= smallest ? gainOf(side, count) : -1;
  }

  private double gainOf(long side, int count) {
    double excess = ((double) (side >> countBits) - count * mean) * unit;
    return excess * excess * (to - from) / ((double) count * (to - from - count));
  }

  @Override
  void deposit(int bin, int row) {
    bins[bin] += packed[row];
  }

  @Override
  void emptyLeft() {
    leftSum = 0;
  }

  @Override
  int moveLeft(int bin) {
    leftSum += bins[bin];
    bins[bin] = 0;
    return (int) (leftSum & countMask);
  }

  @Override
  double gain(int left) {
    return gainOf(leftSum, left);
  }
}
