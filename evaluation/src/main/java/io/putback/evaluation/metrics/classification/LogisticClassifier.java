package io.putback.evaluation.metrics.classification;

import java.util.Arrays;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;

/**
 * Multinomial logistic regression, with a standard normal prior on every coefficient.
 *
 * @param coefficients each class's slopes and then its constant, class after class
 */
record LogisticClassifier(double[] coefficients) implements Classifier {
  private static final int MOST_STEPS = 200;

  static Classifier train(Examples examples) {
    var optimiser =
        new NonLinearConjugateGradientOptimizer(
            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
            new SimpleValueChecker(1e-9, 1e-9, MOST_STEPS),
            1e-5,
            1e-8,
            1.0 / examples.rows().length);
    return new LogisticClassifier(
        optimiser
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new InitialGuess(new double[examples.classCount() * (examples.width() + 1)]),
                new ObjectiveFunction(point -> new LogisticClassifier(point).loss(examples)),
                new ObjectiveFunctionGradient(
                    point -> new LogisticClassifier(point).gradient(examples)))
            .getPoint());
  }

  @Override
  public double[] chances(double[] row) {
    double[] scores = new double[coefficients.length / (row.length + 1)];
    for (int k = 0; k < scores.length; k++) {
      int first = k * (row.length + 1);
      scores[k] = coefficients[first + row.length];
      for (int f = 0; f < row.length; f++) {
        scores[k] += coefficients[first + f] * row[f];
      }
    }
    return Classifier.softmax(scores);
  }

  private double loss(Examples examples) {
    double loss = Arrays.stream(coefficients).map(value -> value * value / 2).sum();
    for (int i = 0; i < examples.rows().length; i++) {
      loss -=
          StrictMath.log(chances(examples.rows()[i])[examples.classes()[i]] + Double.MIN_NORMAL);
    }
    return loss;
  }

  private double[] gradient(Examples examples) {
    double[] gradient = coefficients.clone();
    for (int i = 0; i < examples.rows().length; i++) {
      double[] row = examples.rows()[i];
      double[] errors = chances(row);
      errors[examples.classes()[i]] -= 1;
      for (int k = 0; k < errors.length; k++) {
        for (int f = 0; f <= row.length; f++) {
          gradient[k * (row.length + 1) + f] += errors[k] * (f < row.length ? row[f] : 1);
        }
      }
    }
    return gradient;
  }
}
