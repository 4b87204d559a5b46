package io.putback.evaluation.draws;

import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.evaluation.residuals.RidgeGlm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Draws labels from the method's probabilities, after correcting each label's log odds.
 *
 * @param labels those that occur in training; no other is ever drawn
 */
record LabelDraws(
    BiasPredictors predictors, int[] labels, List<BiasCorrection.Bootstrapped> corrections)
    implements ColumnDraws {
  /** Keeps the log odds of a method that is certain finite, so that they can be corrected. */
  private static final double FLOOR = 0.002;

  static LabelDraws of(PutBackCells answers, BiasPredictors predictors, double[][] replicates) {
    double[] shares = answers.column().shares();
    int[] labels = IntStream.range(0, shares.length).filter(label -> shares[label] > 0).toArray();
    List<double[]> chances = answers.guesses().stream().map(LabelDraws::chances).toList();
    List<BiasCorrection.Bootstrapped> corrections = new ArrayList<>();
    for (int label : labels) {
      BiasCorrection correction =
          BiasCorrection.logistic(
              IntStream.range(0, answers.size())
                  .mapToObj(
                      i ->
                          predictors.of(
                              answers.guesses().get(i), odds(chances.get(i)[label], labels.length)))
                  .toList(),
              Arrays.stream(answers.truths()).map(truth -> truth == label ? 1 : 0).toArray());
      corrections.add(
          correction.bootstrapped(
              correction.residuals(), replicates, answers.column().knownCount()));
    }
    return new LabelDraws(predictors, labels, corrections);
  }

  private static double[] chances(FilledCell guess) {
    return guess.fills().probabilities(guess.row(), guess.column());
  }

  private static double odds(double chance, int labels) {
    double floor = FLOOR / labels;
    return StrictMath.log((chance + floor) / (1 - chance + floor));
  }

  @Override
  public Drawer drawer(double[] mix, RandomGenerator unused) {
    List<double[]> errors = corrections.stream().map(one -> one.error(mix)).toList();
    return (guess, random) -> {
      double[] chances = chances(guess);
      double[] features = predictors.of(guess, 0);
      double[] reached = new double[labels.length];
      double sum = 0;
      for (int k = 0; k < labels.length; k++) {
        features[1] = odds(chances[labels[k]], labels.length);
        sum +=
            RidgeGlm.CHANCE.mean(
                corrections.get(k).score(features) + RidgeGlm.score(errors.get(k), features));
        reached[k] = sum;
      }
      double luck = random.nextDouble() * sum;
      int k = 0;
      while (k < labels.length - 1 && reached[k] <= luck) {
        k++;
      }
      return labels[k];
    };
  }
}
