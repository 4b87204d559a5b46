package io.putback.rules.recoding;

import io.putback.api.CellState;
import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.regression.LinearPredictor;
import io.putback.kernels.regression.RidgeRegression;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * The normal regression of a column with cells such as {@code <0.5}, on its own scale or the log
 * scale, whichever is likelier (Tobin 1958). It is fitted by EM, in which a censored cell has the
 * moments of the normal's tail beyond its limit.
 */
public final class CensoredRegression {
  private static final int MOST_STEPS = 200;
  private static final double PENALTY = 1;
  private static final int HEAD = 4;

  /** Beyond this score a normal's tail is taken to be exponential. */
  private static final double FAR = 6;

  private final boolean logarithmic;
  private final double centre;
  private final double knownShare;
  private final RidgeRegression regression;

  /** The model that {@link #learn} returned. */
  public CensoredRegression(double[] state) {
    logarithmic = state[0] == 1;
    centre = state[1];
    knownShare = state[2];
    int size = (int) Math.round(Math.sqrt(state.length - (double) HEAD));
    double[][] products = new double[size][];
    Arrays.setAll(products, a -> Arrays.copyOfRange(state, HEAD + a * size, HEAD + (a + 1) * size));
    regression = new RidgeRegression(products, PENALTY);
  }

  /** Fits on the given rows, each with its features, of which the first is 1. */
  public static double[] learn(Column column, int[] rows, double[][] features) {
    double[] plain = fit(column, rows, features, false);
    boolean positive = Arrays.stream(rows).allMatch(row -> seen(column, row) > 0);
    double[] logs = positive ? fit(column, rows, features, true) : plain;
    return logs[3] > plain[3] ? logs : plain;
  }

  /** Fits with no features but the constant. */
  public static double[] learn(Table table, int place) {
    int[] rows = informative(table.column(place));
    double[][] ones = new double[rows.length][];
    Arrays.fill(ones, new double[] {1});
    return learn(table.column(place), rows, ones);
  }

  /** Some thousands of the rows that have a value or a limit, evenly spread. */
  public static int[] informative(Column column) {
    int[] rows =
        IntStream.range(0, column.size()).filter(row -> !Double.isNaN(seen(column, row))).toArray();
    int count = Math.min(rows.length, 5000);
    return IntStream.range(0, count)
        .map(i -> rows[(int) ((long) i * rows.length / count)])
        .toArray();
  }

  /** A cell's value, or else its limit. */
  public static double seen(Column column, int row) {
    return column.isMissing(row) ? column.limit(row) : column.value(row);
  }

  private static double[] fit(Column column, int[] rows, double[][] features, boolean logs) {
    int size = features[0].length;
    double[] values = new double[rows.length];
    Arrays.setAll(
        values, i -> logs ? StrictMath.log(seen(column, rows[i])) : seen(column, rows[i]));
    Column spread = Column.numeric("", values);
    double centre = spread.mean();
    double deviation = Math.max(spread.deviation(), 1e-6 * (1 + Math.abs(centre)));
    double leastDeviation = 1e-3 * deviation;
    double[][] products = new double[size + 1][size + 1];
    for (double[] row : features) {
      Vectors.addSquare(products, 1, row, size);
    }
    double[] slopes = new double[size];
    double likelihood = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      Arrays.fill(products[size], 0);
      double sum = 0;
      for (int i = 0; i < rows.length; i++) {
        double mean = Vectors.dot(slopes, features[i]);
        double score = (values[i] - centre - mean) / deviation;
        double variance = 0;
        if (column.isMissing(rows[i])) {
          double side = side(column.state(rows[i]));
          double hazard = hazard(side * score);
          sum += logTail(side * score);
          variance = Math.max(0, 1 + side * score * hazard - hazard * hazard);
          score = side * hazard;
        } else {
          sum -= score * score / 2 + StrictMath.log(deviation) + (logs ? values[i] : 0);
        }
        double expected = mean + deviation * score;
        Vectors.add(products[size], expected, features[i], size);
        products[size][size] += expected * expected + variance * deviation * deviation;
      }
      RidgeRegression next = new RidgeRegression(Vectors.mirror(products), PENALTY);
      slopes = next.coefficients();
      deviation = Math.max(leastDeviation, Math.sqrt(next.variance()));
      boolean settled = Math.abs(sum - likelihood) < 1e-3;
      likelihood = sum;
      if (settled) {
        break;
      }
    }
    double known = (double) Arrays.stream(rows).filter(row -> !column.isMissing(row)).count();
    double[] state = new double[HEAD + (size + 1) * (size + 1)];
    state[0] = logs ? 1 : 0;
    state[1] = centre;
    state[2] = Math.max(1, known) / rows.length;
    state[3] = likelihood;
    for (int a = 0; a <= size; a++) {
      System.arraycopy(products[a], 0, state, HEAD + a * (size + 1), size + 1);
    }
    return state;
  }

  private static double side(CellState state) {
    return state == CellState.ABOVE ? 1 : -1;
  }

  /** The logarithm of the chance that a standard normal is above a score. */
  private static double logTail(double score) {
    return score < FAR
        ? StrictMath.log(Erf.erfc(score / Math.sqrt(2)) / 2)
        : -score * score / 2 - StrictMath.log((score + 1 / score) * Math.sqrt(2 * Math.PI));
  }

  /** The mean of a standard normal that is above a score. */
  private static double hazard(double score) {
    return StrictMath.exp(-score * score / 2 - logTail(score)) / Math.sqrt(2 * Math.PI);
  }

  /** The fitted line. */
  public LinearPredictor line() {
    return new LinearPredictor(
        regression.coefficients(), Math.sqrt(regression.variance()) + 1e-300);
  }

  /** A line from the posterior, whose width allows for how few cells have a value. */
  public LinearPredictor drawLine(RandomGenerator random) {
    LinearPredictor best = line();
    LinearPredictor drawn = regression.draw(1, random);
    double widening = Math.min(3, 1 / Math.sqrt(knownShare));
    double[] slopes = best.coefficients().clone();
    Arrays.setAll(slopes, a -> slopes[a] + widening * (drawn.coefficients()[a] - slopes[a]));
    double ratio = StrictMath.pow(drawn.deviation() / best.deviation(), widening);
    return new LinearPredictor(slopes, best.deviation() * ratio + 1e-300);
  }

  /** The mean of a censored cell; its limit if the model has nothing beyond it. */
  public double expected(LinearPredictor line, double[] features, CellState state, double limit) {
    double mean = centre + Vectors.dot(line.coefficients(), features);
    double deviation = line.deviation();
    double side = side(state);
    double score = side * ((logarithmic ? StrictMath.log(limit) : limit) - mean) / deviation;
    double value =
        logarithmic
            ? StrictMath.exp(
                mean
                    + deviation * deviation / 2
                    + logTail(score - side * deviation)
                    - logTail(score))
            : mean + side * deviation * hazard(score);
    return side * (value - limit) > 0 && Double.isFinite(value) ? value : limit;
  }

  /** A censored cell's value at a chance from 0 up to 1, counted from its limit. */
  public double quantile(
      LinearPredictor line, double[] features, CellState state, double limit, double chance) {
    double mean = centre + Vectors.dot(line.coefficients(), features);
    double side = side(state);
    double score = side * ((logarithmic ? StrictMath.log(limit) : limit) - mean) / line.deviation();
    double drawn =
        score < FAR
            ? Math.sqrt(2) * Erf.erfcInv(2 * (1 - chance) * StrictMath.exp(logTail(score)))
            : score - StrictMath.log1p(-chance) / score;
    double value = mean + side * line.deviation() * drawn;
    value = logarithmic ? StrictMath.exp(value) : value;
    return side * (value - limit) > 0 && Double.isFinite(value) ? value : limit;
  }
}
