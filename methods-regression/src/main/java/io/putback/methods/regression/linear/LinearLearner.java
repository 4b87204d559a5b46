package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.regression.MultinomialLogistic;
import io.putback.kernels.regression.RidgeRegression;
import io.putback.methods.regression.chain.ChainStep;
import io.putback.methods.regression.chain.ColumnLearner;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.PredictorCoding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Learns a label by logistic regression, and leaves a number to the method. */
final class LinearLearner implements ColumnLearner {
  /** How a method learns a number, given the step's {@link CrossProducts}. */
  @FunctionalInterface
  interface Numbers {
    ColumnModel learn(ChainStep step, PredictorCoding slots, double[][] products, Context context);
  }

  /** The most rows times classes in a logistic regression; past that it takes a sample. */
  private static final int MOST_SCORES = 1_000_000;

  private final PredictorCoding slots;
  private final CrossProducts products;
  private final Numbers numbers;
  private final boolean draws;
  private final Map<Integer, double[][]> lastCoefficients = new HashMap<>();

  LinearLearner(Table training, boolean draws, Numbers numbers) {
    slots = PredictorCoding.oneHot(training);
    products = new CrossProducts(slots);
    this.numbers = numbers;
    this.draws = draws;
  }

  @Override
  public ColumnModel learn(ChainStep step, Context context) {
    double[][] sums = products.of(step, context);
    return step.column().hasLabels()
        ? learnLabel(step, sums, context.random())
        : numbers.learn(step, slots, sums, context);
  }

  private ColumnModel learnLabel(ChainStep whole, double[][] sums, RandomGenerator random) {
    int[] labels = whole.labels();
    ChainStep step =
        whole.withRows(
            Sampling.atMost(whole.rows(), Math.max(1000, MOST_SCORES / labels.length), random));
    int rows = step.rows().length;
    double[][] coded =
        CrossProducts.withConstant(slots.code(step.data(), step.predictors(), step.rows()), rows);
    float[][] terms = Arrays.stream(coded).map(FloatVectors::floats).toArray(float[][]::new);
    int[] classes =
        Arrays.stream(step.answers())
            .mapToInt(label -> Arrays.binarySearch(labels, (int) label))
            .toArray();
    // Exponential weights make the estimate a draw from its posterior (Newton and Raftery 1994).
    double[] weights = new double[rows];
    Arrays.setAll(weights, i -> draws ? random.nextExponential() : 1);
    // The prior spreads a fixed variance of the scores over the predictors; a draw's is wider.
    double penalty = (1 + step.predictors().length) / (draws ? 20.0 : 8.0);
    double[][] start =
        lastCoefficients.getOrDefault(step.target(), new double[labels.length][terms.length]);
    Cholesky curvature =
        RidgeRegression.penalised(
            sums, terms.length, 2 * penalty * labels.length * whole.rows().length / rows);
    double[][] coefficients =
        new MultinomialLogistic(terms, classes, weights, penalty, true)
            .solve(start, curvature, MultinomialLogistic.ROUGH);
    lastCoefficients.put(step.target(), coefficients);
    return new LogisticModel(slots, step.target(), step.predictors(), labels, coefficients);
  }
}
