package io.putback.evaluation.metrics.classification;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** Classifiers that take each class to be normal, with the classes' shares as the prior. */
final class Discriminants {
  /** Added to variances, so that constant and collinear columns do no harm. */
  private static final double FLOOR = 1e-4;

  private Discriminants() {}

  /** Fisher's linear discriminant: one covariance for all classes. */
  static Classifier linear(Examples examples) {
    int width = examples.width();
    if (width == 0) {
      // Commons Math has no empty matrix, and with no column both classifiers are the prior.
      return naiveBayes(examples);
    }
    int[] counts = examples.counts();
    double[][] means = examples.means();
    double freedom =
        Math.max(
            1, examples.rows().length - Arrays.stream(counts).filter(count -> count > 0).count());
    double[][] covariance = new double[width][width];
    for (int i = 0; i < examples.rows().length; i++) {
      double[] gap =
          new ArrayRealVector(examples.rows()[i])
              .subtract(new ArrayRealVector(means[examples.classes()[i]]))
              .toArray();
      for (int a = 0; a < width; a++) {
        for (int b = 0; b < width; b++) {
          covariance[a][b] += gap[a] * gap[b] / freedom;
        }
      }
    }
    for (int a = 0; a < width; a++) {
      covariance[a][a] += FLOOR;
    }
    DecompositionSolver solver =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance)).getSolver();
    List<RealVector> slopes =
        Arrays.stream(means).map(mean -> solver.solve(new ArrayRealVector(mean))).toList();
    return row ->
        Classifier.softmax(
            IntStream.range(0, counts.length)
                .mapToDouble(
                    k ->
                        StrictMath.log(counts[k])
                            + slopes
                                .get(k)
                                .dotProduct(
                                    new ArrayRealVector(row)
                                        .combine(1, -0.5, new ArrayRealVector(means[k]))))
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
      return Classifier.softmax(scores);
    };
  }
}
