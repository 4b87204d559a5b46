package io.putback.evaluation.estimate;

import io.putback.api.Column;
import io.putback.evaluation.residuals.ErrorPredictors;
import io.putback.evaluation.residuals.RidgeGlm;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weights put-back cells by how much they resemble the real holes: the odds of being a real hole,
 * from a logistic model on the {@link ErrorPredictors}. Only differences that chance does not
 * explain count, so the weights are equal when holes fall at random.
 */
final class PropensityWeights {
  private static final double EVIDENCE = 2;
  private static final double HEAVIEST = 8;

  private PropensityWeights() {}

  /** A weight for each put-back cell, with a mean of one. */
  static double[] weights(List<double[]> putBack, List<double[]> real) {
    List<double[]> all = Stream.concat(putBack.stream(), real.stream()).toList();
    List<double[]> predictors =
        IntStream.range(1, ErrorPredictors.COUNT)
            .mapToObj(a -> standardised(all.stream().mapToDouble(signs -> signs[a]).toArray()))
            .filter(values -> evidence(values, putBack.size()) > EVIDENCE)
            .toList();
    double[] weights = new double[putBack.size()];
    Arrays.fill(weights, 1);
    if (predictors.isEmpty()) {
      return weights;
    }
    List<double[]> features =
        IntStream.range(0, all.size())
            .mapToObj(
                i ->
                    DoubleStream.concat(
                            DoubleStream.of(1),
                            predictors.stream().mapToDouble(values -> values[i]))
                        .toArray())
            .toList();
    double[] isReal =
        IntStream.range(0, all.size()).mapToDouble(i -> i < putBack.size() ? 0 : 1).toArray();
    double[] penalties = new double[predictors.size() + 1];
    // A predictor that only just passed the test is mostly noise, and is shrunk the more.
    double information = (double) putBack.size() * real.size() / all.size();
    Arrays.setAll(
        penalties,
        a ->
            a == 0
                ? 1e-3
                : 1
                    + information
                        * EVIDENCE
                        * EVIDENCE
                        / Math.max(
                            0.1,
                            Math.pow(evidence(predictors.get(a - 1), putBack.size()), 2)
                                - EVIDENCE * EVIDENCE)
                        / 2);
    double[] coefficients =
        RidgeGlm.CHANCE.fit(features, isReal, new double[penalties.length], penalties);
    Arrays.setAll(
        weights,
        i ->
            Math.min(
                HEAVIEST,
                StrictMath.exp(RidgeGlm.score(coefficients, features.get(i)))
                    * putBack.size()
                    / real.size()));
    double mean = Arrays.stream(weights).average().orElse(1);
    return Arrays.stream(weights).map(weight -> weight / mean).toArray();
  }

  private static double[] standardised(double[] values) {
    Column column = Column.numeric("", values);
    double mean = column.mean();
    double deviation = Math.max(1e-6, column.deviation());
    return Arrays.stream(values).map(value -> (value - mean) / deviation).toArray();
  }

  /** The difference between the means before and after {@code split}, in standard errors. */
  private static double evidence(double[] values, int split) {
    double before = 0;
    double after = 0;
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      before += i < split ? values[i] : 0;
      after += i < split ? 0 : values[i];
      squares += values[i] * values[i];
    }
    int rest = values.length - split;
    double variance = squares / values.length - Math.pow((before + after) / values.length, 2);
    return variance > 1e-12
        ? Math.abs(before / split - after / rest) / Math.sqrt(variance * (1.0 / split + 1.0 / rest))
        : 0;
  }
}
