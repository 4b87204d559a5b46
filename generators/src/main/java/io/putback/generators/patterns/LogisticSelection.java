package io.putback.generators.patterns;

import io.putback.api.Column;
import io.putback.api.Parameter;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.util.KthSelector;

/**
 * Deletes cells with logit P = γ + score. A cell goes when its score plus logistic noise passes −γ,
 * so taking the highest sums finds the γ that meets a count exactly, in linear time.
 */
final class LogisticSelection {
  static final Parameter<Double> SLOPE =
      Parameter.number(
              "slope", "how much the log odds of a hole rise per standard deviation", -1000, 1000)
          .withDefault("1");

  private LogisticSelection() {}

  /** {@code count} of a column's known rows. */
  static int[] choose(Column column, int count, IntToDoubleFunction score, RandomGenerator random) {
    if (count == 0) {
      return new int[0];
    }
    int[] known = column.knownRows();
    double[] sums = new double[known.length];
    for (int i = 0; i < known.length; i++) {
      double uniform = random.nextDouble();
      sums[i] = score.applyAsDouble(known[i]) + StrictMath.log(uniform / (1 - uniform));
    }
    double lowest = new KthSelector().select(sums.clone(), null, known.length - count);
    // Scores so large that they swamp the noise can tie at the threshold.
    long ties = count - Arrays.stream(sums).filter(sum -> sum > lowest).count();
    int[] chosen = new int[count];
    for (int i = 0, next = 0; next < count; i++) {
      if (sums[i] > lowest || (sums[i] == lowest && ties-- > 0)) {
        chosen[next++] = known[i];
      }
    }
    return chosen;
  }

  /** A column's cells in standard deviations from its mean; 0 for a hole. */
  static IntToDoubleFunction standardised(Column column) {
    double mean = column.mean();
    double deviation = column.deviation();
    return row ->
        column.isMissing(row) || deviation == 0 ? 0 : (column.value(row) - mean) / deviation;
  }
}
