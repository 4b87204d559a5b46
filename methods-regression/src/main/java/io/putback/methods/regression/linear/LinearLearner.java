package io.putback.methods.regression.linear;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.methods.regression.chain.Learner;
import io.putback.methods.regression.chain.Model;
import io.putback.methods.regression.chain.Slots;
import io.putback.methods.regression.chain.Step;
import io.putback.methods.regression.numerics.Sampling;
import io.putback.methods.regression.numerics.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;

/** Learns a label by logistic regression, and leaves a number to the method. */
final class LinearLearner implements Learner {
  /** How a method learns a number, given the step's {@link CrossProducts}. */
  @FunctionalInterface
  interface Numbers {
    Model learn(Step step, Slots slots, double[][] products, Context context);
  }

  /** The most rows times classes in a logistic regression; past that it takes a sample. */
  private static final int MOST_SCORES = 1_000_000;

  private final Slots slots;
  private final CrossProducts products;
  private final Numbers numbers;
  private final boolean draws;
  private final Map<Integer, double[][]> lastCoefficients = new HashMap<>();

  LinearLearner(Table training, boolean draws, Numbers numbers) {
    slots = Slots.oneHot(training);
    products = new CrossProducts(slots);
    this.numbers = numbers;
    this.draws = draws;
  }

  @Override
  public Model learn(Step step, Context context) {
    double[][] sums = products.of(step, context);
    return step.column().hasLabels()
        ? learnLabel(step, sums, context.random())
        : numbers.learn(step, slots, sums, context);
  }

  private Model learnLabel(Step whole, double[][] sums, RandomGenerator random) {
    int[] labels = whole.labels();
    Step step =
        whole.withRows(
            Sampling.atMost(whole.rows(), Math.max(1000, MOST_SCORES / labels.length), random));
    int rows = step.rows().length;
    double[][] coded =
        CrossProducts.withConstant(slots.code(step.data(), step.predictors(), step.rows()), rows);
    float[][] terms = Arrays.stream(coded).map(Vectors::floats).toArray(float[][]::new);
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
    Ridged curvature =
        new Ridged(sums, terms.length, 2 * penalty * labels.length * whole.rows().length / rows);
    double[][] coefficients =
        new Logistic(terms, classes, weights, penalty).solve(start, curvature);
    lastCoefficients.put(step.target(), coefficients);
    return new LogisticModel(slots, step.target(), step.predictors(), labels, coefficients);
  }
}
