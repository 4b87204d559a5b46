package io.putback.evaluation.draws;

import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.evaluation.residuals.RidgeGlm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Draws labels from the method's probabilities, after correcting each label's log odds. */
final class LabelDraws implements ColumnDraws {
  /** Keeps the log odds of a method that is certain finite, so that they can be corrected. */
  private static final double FLOOR = 0.002;

  private final PutBackCells answers;
  private final BiasPredictors predictors;

  /** The labels that occur in training; no other is ever drawn. */
  private final int[] labels;

  private final List<BiasCorrection> corrections = new ArrayList<>();

  LabelDraws(PutBackCells answers, BiasPredictors predictors) {
    this.answers = answers;
    this.predictors = predictors;
    double[] shares = answers.column().shares();
    labels = IntStream.range(0, shares.length).filter(label -> shares[label] > 0).toArray();
    List<double[]> chances = answers.guesses().stream().map(LabelDraws::chances).toList();
    for (int label : labels) {
      corrections.add(
          BiasCorrection.logistic(
              IntStream.range(0, answers.size())
                  .mapToObj(
                      i -> predictors.of(answers.guesses().get(i), odds(chances.get(i)[label])))
                  .toList(),
              Arrays.stream(answers.truths()).map(truth -> truth == label ? 1 : 0).toArray()));
    }
  }

  private static double[] chances(FilledCell guess) {
    return guess.fills().probabilities(guess.row(), guess.column());
  }

  private double odds(double chance) {
    double floor = FLOOR / labels.length;
    return StrictMath.log((chance + floor) / (1 - chance + floor));
  }

  @Override
  public Drawer drawer(ToDoubleFunction<FilledCell> weights) {
    double[] own = answers.guesses().stream().mapToDouble(weights).toArray();
    List<double[]> errors =
        corrections.stream()
            .map(one -> one.error(one.residuals(), own, answers.column().knownCount()))
            .toList();
    return (guess, random) -> {
      double[] chances = chances(guess);
      double[] features = predictors.of(guess, 0);
      double[] reached = new double[labels.length];
      double sum = 0;
      for (int k = 0; k < labels.length; k++) {
        features[1] = odds(chances[labels[k]]);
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
