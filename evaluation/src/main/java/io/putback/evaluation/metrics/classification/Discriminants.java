package io.putback.evaluation.metrics.classification;

import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Classifiers that take each class to be normal, with the classes' shares as the prior. */
final class Discriminants {
  /** Added to variances, so that constant and collinear columns do no harm. */
  private static final double FLOOR = 1e-4;

  private Discriminants() {}

  /** Fisher's linear discriminant: one covariance for all classes. */
  static Classifier linear(Examples examples) {
    int width = examples.width();

    int[] counts = examples.counts();
    double[][] means = examples.means();
    double freedom =
        Math.max(
            1, examples.rows().length - Arrays.stream(counts).filter(count -> count > 0).count());
    double[][] covariance = new double[width][width];
    for (int i = 0; i < examples.rows().length; i++) {
      double[] gap = examples.rows()[i].clone();
      Vectors.add(gap, -1, means[examples.classes()[i]]);
      Vectors.addSquare(covariance, 1 / freedom, gap, width);
    }
    for (int a = 0; a < width; a++) {
      covariance[a][a] += FLOOR;
    }
    double[][] slopes =
        Arrays.stream(means).map(Cholesky.of(covariance)::solved).toArray(double[][]::new);
    return row ->
        Vectors.softmax(
            IntStream.range(0, counts.length)
                .mapToDouble(
                    k ->
                        StrictMath.log(counts[k])
                            + Vectors.dot(slopes[k], row)
                            - Vectors.dot(slopes[k], means[k]) / 2)
                .toArray());
  }

  /** Naive Bayes: within a class the columns are independent, each with a variance of its own. */
  static Classifier naiveBayes(Examples examples) {
    int[] counts = examples.counts();
    double[][] means = examples.means();
    double[][] variances = new double[counts.length][examples.width()];
    for (int i = 0; i < examples.rows().length; i++) {
      int own = examples.classes()[i];
      for (int f = 0; f < examples.width(); f++) {
        double gap = examples.rows()[i][f] - means[own][f];
        variances[own][f] += gap * gap / Math.max(1, counts[own] - 1);
      }
    }
    return row -> {
      double[] scores = new double[counts.length];
      for (int k = 0; k < scores.length; k++) {
        scores[k] = StrictMath.log(counts[k]);
        for (int f = 0; f < row.length; f++) {
          double gap = row[f] - means[k][f];
          double variance = variances[k][f] + FLOOR;
          scores[k] -= (gap * gap / variance + StrictMath.log(variance)) / 2;
        }
      }
      return Vectors.softmax(scores);
    };
  }
}
