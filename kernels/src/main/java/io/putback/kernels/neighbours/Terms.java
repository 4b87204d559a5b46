package io.putback.kernels.neighbours;

import io.putback.kernels.distances.ColumnwiseMeasure;
import java.util.stream.IntStream;

/** What each column adds to a distance's sum, for cells as {@link DonorBlocks} encodes them. */
final class Terms {
  /** The heaviest column's weight, high in the range of a float so that light ones still count. */
  private static final double HEAVIEST = 0x1p60;

  /** A query is held within this many ranges of the donors, so that its squares stay finite. */
  private static final double FARTHEST = 1e6;

  final ColumnwiseMeasure measure;
  final float[] weights;

  /** The columns of positive weight. */
  final int[] used;

  private final double sumUnit;
  private final float farthest;

  Terms(DonorBlocks donors, ColumnwiseMeasure measure, double[] columnWeights) {
    this.measure = measure;
    farthest = (float) Math.min(FARTHEST, Math.pow(2, 56 / measure.order()));
    used = IntStream.range(0, donors.columns).filter(j -> columnWeights[j] > 0).toArray();
    double[] scaled = new double[donors.columns];
    double heaviest = Double.MIN_NORMAL;
    for (int j : used) {
      double unit = measure.isMatched(j) ? 1 : Math.pow(donors.units[j], measure.order());
      scaled[j] = columnWeights[j] * (measure.factor(j) * unit);
      heaviest = Math.max(heaviest, scaled[j]);
    }
    sumUnit = Math.max(Math.scalb(1 / HEAVIEST, Math.getExponent(heaviest)), Double.MIN_NORMAL);
    weights = new float[donors.columns];
    for (int j : used) {
      weights[j] = (float) (scaled[j] / sumUnit);
    }
  }

  /** A query's encoded cell, drawn in if it is so far out that its terms would overflow. */
  float held(float cell) {
    return Math.max(-farthest, Math.min(farthest, cell));
  }

  boolean isSquared(int column) {
    return measure.order() == 2 && !measure.isMatched(column);
  }

  /** One term, to the very bits that {@link DistanceLoops} adds. It rises with the difference. */
  float of(int column, float difference) {
    float size = Math.abs(difference);
    if (measure.isMatched(column)) {
      return weights[column] * DistanceLoops.mismatch(size);
    }
    if (measure.order() == 2) {
      return weights[column] * size * size;
    }
    return measure.order() == 1
        ? weights[column] * size
        : (float) (weights[column] * Math.pow(size, measure.order()));
  }

  /** Adds the terms of a column that is not squared to the sums of a block's donors. */
  void add(float[] sums, int column, float[] values, float[] mask, float cell) {
    if (measure.isMatched(column)) {
      DistanceLoops.addMismatches(sums, values, mask, cell, weights[column]);
    } else if (measure.order() == 1) {
      DistanceLoops.addAbsolutes(sums, values, mask, cell, weights[column]);
    } else {
      DistanceLoops.addPowers(sums, values, mask, cell, weights[column], measure.order());
    }
  }

  /** The distance for a sum, or for its mean over the shared columns if the measure averages. */
  double distance(double key) {
    return measure.root(key * sumUnit);
  }
}
