package io.putback.evaluation.estimate;

import io.putback.api.Table;
import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.RidgeGlm;
import io.putback.evaluation.residuals.ZScores;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Weights put-back cells by how much their rows resemble the rows with real holes: the odds of
 * being such a row, from a logistic model on the other columns. Only differences that chance does
 * not explain count, so the weights are equal when holes fall at random.
 */
final class PropensityWeights {
  private static final double EVIDENCE = 2;
  private static final int MOST_PREDICTORS = 12;
  private static final int MOST_LABELS = 12;
  private static final double HEAVIEST = 8;

  private PropensityWeights() {}

  /** A weight for each put-back cell, with a mean of one. */
  static double[] weights(
      List<FilledCell> putBack, List<FilledCell> real, int[] columns, ZScores table) {
    List<FilledCell> all = Stream.concat(putBack.stream(), real.stream()).toList();
    List<double[]> predictors =
        candidates(all, columns, table)
            .filter(values -> evidence(values, putBack.size()) > EVIDENCE)
            .sorted(Comparator.comparingDouble(values -> -evidence(values, putBack.size())))
            .limit(MOST_PREDICTORS)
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
                Math.exp(RidgeGlm.score(coefficients, features.get(i)))
                    * putBack.size()
                    / real.size()));
    double mean = Arrays.stream(weights).average().orElse(1);
    return Arrays.stream(weights).map(weight -> weight / mean).toArray();
  }

  /** Each number as a z-score and each label as a centred indicator, with 0 for a hole. */
  private static Stream<double[]> candidates(
      List<FilledCell> guesses, int[] columns, ZScores table) {
    Table first = guesses.get(0).given();
    return Arrays.stream(columns)
        .boxed()
        .flatMap(
            j -> {
              double[] values =
                  guesses.stream()
                      .mapToDouble(guess -> guess.given().value(guess.row(), j))
                      .toArray();
              if (!first.column(j).hasLabels()) {
                return Stream.of(
                    Arrays.stream(values).map(value -> table.score(j, value)).toArray());
              }
              int labels = first.column(j).labels().size();
              return IntStream.range(0, labels == 2 ? 1 : Math.min(labels, MOST_LABELS))
                  .mapToObj(label -> indicator(values, label));
            });
  }

  private static double[] indicator(double[] values, int label) {
    double share =
        Arrays.stream(values)
            .filter(value -> !Double.isNaN(value))
            .map(value -> value == label ? 1 : 0)
            .average()
            .orElse(0);
    return Arrays.stream(values)
        .map(value -> Double.isNaN(value) ? 0 : 2 * ((value == label ? 1 : 0) - share))
        .toArray();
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
