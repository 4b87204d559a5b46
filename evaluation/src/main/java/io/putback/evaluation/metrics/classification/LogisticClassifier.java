package io.putback.evaluation.metrics.classification;

import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.regression.MultinomialLogistic;
import java.util.Arrays;

/**
 * Multinomial logistic regression, with a standard normal prior on every coefficient.
 *
 * @param coefficients each class's slopes and then its constant
 */
record LogisticClassifier(double[][] coefficients) implements Classifier {
  private static final double SETTLED = 1e-8;

  static Classifier train(Examples examples) {
    double[] ones = new double[examples.rows().length];
    Arrays.fill(ones, 1);
    double[][] terms = Arrays.copyOf(Vectors.transpose(examples.rows()), examples.width() + 1);
    terms[examples.width()] = ones;
    double[][] curvature = new double[terms.length][];
    for (int a = 0; a < terms.length; a++) {
      curvature[a] = Vectors.times(terms, terms[a]);
      curvature[a][a] += 2.0 * examples.classCount();
    }
    float[][] floats = Arrays.stream(terms).map(FloatVectors::floats).toArray(float[][]::new);
    return new LogisticClassifier(
        new MultinomialLogistic(floats, examples.classes(), ones, 1, false)
            .solve(
                new double[examples.classCount()][terms.length], Cholesky.of(curvature), SETTLED));
  }

  @Override
  public double[] chances(double[] row) {
    return Vectors.softmax(
        Arrays.stream(coefficients)
            .mapToDouble(own -> own[row.length] + Vectors.dot(row, own))
            .toArray());
  }
}
