package io.putback.methods.nn;

import io.putback.api.Table;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Turns the columns' associations with a target into their weights in the distance (Faisal 2018,
 * 3.8, 3.9 and 6.2).
 *
 * @param form the function of the association
 * @param degree its power or its threshold
 * @param labelWeight the weight of label columns, where numeric ones have one minus that
 */
record ColumnWeighting(Form form, double degree, double labelWeight) {
  /** The strongest columns are always compared, for a row that knows few of the others. */
  private static final int ALWAYS_KEPT = 32;

  /** Beyond those, the lightest columns are dropped, up to this share of the weight. */
  private static final double DROPPED = 0.01;

  /** Keeps an unselected column in the distance just enough to settle ties. */
  private static final double FAINT = 1e-9;

  /** The two convex functions. */
  enum Form {
    POWER,
    THRESHOLD
  }

  /** The weights: none for the target columns, and a mean of one over the columns kept. */
  double[] weights(Table table, IntPredicate target, double[] strengths) {
    double[] weights = new double[strengths.length];
    for (int j = 0; j < weights.length; j++) {
      double weight =
          form == Form.POWER
              ? StrictMath.pow(strengths[j], degree)
              : Math.max(0, strengths[j] - degree);
      weights[j] =
          target.test(j)
              ? 0
              : weight * (table.column(j).hasLabels() ? labelWeight : 1 - labelWeight);
    }
    double heaviest = Arrays.stream(weights).max().orElse(0);
    for (int j = 0; j < weights.length; j++) {
      weights[j] =
          target.test(j)
              ? 0
              : (heaviest > 0 ? weights[j] / heaviest : 0) + FAINT * (strengths[j] + FAINT);
    }
    double lightest = lightestKept(weights);
    double sum = 0;
    int kept = 0;
    for (int j = 0; j < weights.length; j++) {
      weights[j] = weights[j] < lightest ? 0 : weights[j];
      sum += weights[j];
      kept += weights[j] > 0 ? 1 : 0;
    }
    for (int j = 0; kept > 0 && j < weights.length; j++) {
      weights[j] *= kept / sum;
    }
    return weights;
  }

  private static double lightestKept(double[] weights) {
    double[] sorted = weights.clone();
    Arrays.sort(sorted);
    double spare = DROPPED * Arrays.stream(sorted).sum();
    int first = 0;
    while (first < sorted.length - ALWAYS_KEPT && sorted[first] <= spare) {
      spare -= sorted[first++];
    }
    return sorted[first];
  }
}
