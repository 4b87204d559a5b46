package io.putback.evaluation.draws;

import io.putback.api.Column;
import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.ErrorPredictors;
import io.putback.evaluation.residuals.ErrorScale;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Draws a number as the corrected guess plus the miss of a put-back cell with a like guess,
 * rescaled to this cell's difficulty. Local misses keep skew and floors (Schenker and Taylor 1996).
 *
 * @param hardest the largest size expected of a put-back's miss; beyond it the scale is untested
 * @param inflation the factor on the misses
 * @param spreads each replicate's logarithm of a further factor: the doubt about the variance
 */
record NumberDraws(
    BiasPredictors predictors,
    BiasCorrection.Bootstrapped correction,
    ErrorScale difficulty,
    double hardest,
    LocalMisses misses,
    double inflation,
    double[] spreads,
    RepeatedValues repeated)
    implements ColumnDraws {
  private static final int LEAST_DONORS = 20;
  private static final double DONORS_PER_ROOT = 3;

  /** A column's put-backs with their bias taken out, before the other columns are heard. */
  record Corrected(
      BiasPredictors predictors, BiasCorrection correction, CellErrorModel difficulty) {
    static Corrected of(PutBackCells answers, BiasPredictors predictors, ErrorPredictors signs) {
      BiasCorrection correction =
          BiasCorrection.linear(
              answers.guesses().stream().map(predictors::of).toList(),
              IntStream.range(0, answers.size()).mapToDouble(answers::miss).toArray());
      double[] corrected = new double[answers.size()];
      Arrays.setAll(corrected, i -> answers.guesses().get(i).value() + correction.residuals()[i]);
      return new Corrected(
          predictors,
          correction,
          CellErrorModel.flat(
              new PutBackCells(answers.column(), answers.guesses(), corrected), signs));
    }
  }

  /**
   * The put-back cells' relative misses, in the order of their corrected guesses.
   *
   * @param drifts for each run of donors, the part of its mean miss that chance explains
   */
  record LocalMisses(double[] centres, double[] misses, double[] drifts) {
    static LocalMisses of(double[] centres, double[] misses) {
      // Equal guesses are scattered, or a run of donors would be a run of rows.
      List<Integer> order =
          IntStream.range(0, centres.length)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingDouble(i -> centres[i])
                      .thenComparingInt(Integer::reverse))
              .toList();
      double[] sorted = order.stream().mapToDouble(i -> misses[i]).toArray();
      int donors =
          Math.min(
              sorted.length,
              Math.max(LEAST_DONORS, (int) (DONORS_PER_ROOT * Math.sqrt(sorted.length))));
      return new LocalMisses(
          order.stream().mapToDouble(i -> centres[i]).toArray(), sorted, drifts(sorted, donors));
    }

    /**
     * Holes beyond the put-backs' range all draw from the last run, whose chance mean would shift
     * them alike in every completion. So the mean of a run counts only by what exceeds two standard
     * errors.
     */
    private static double[] drifts(double[] misses, int length) {
      double[] drifts = new double[misses.length - length + 1];
      for (int first = 0; first < drifts.length; first++) {
        double mean = StatUtils.mean(misses, first, length);
        double chance = 4 * StatUtils.variance(misses, mean, first, length) / length;
        drifts[first] = mean * mean > chance ? chance / mean : mean;
      }
      return drifts;
    }

    /** The relative miss of a put-back cell whose guess is near {@code centre}. */
    double near(double centre, RandomGenerator random) {
      int donors = misses.length - drifts.length + 1;
      int place = random.nextInt(below(centres, centre), below(centres, Math.nextUp(centre)) + 1);
      int first = Math.max(0, Math.min(centres.length - donors, place - donors / 2));
      return misses[first + random.nextInt(donors)] - drifts[first];
    }
  }

  /**
   * The known values that occur more than once, as codes, counts and floors do, each with the range
   * in which it is the nearest known value.
   */
  record RepeatedValues(double[] values, double[] lows, double[] highs) {
    static RepeatedValues of(Column column) {
      double[] known = column.knownValues();
      Arrays.sort(known);
      int[] firsts =
          IntStream.range(0, known.length - 1)
              .filter(i -> known[i] == known[i + 1] && (i == 0 || known[i - 1] < known[i]))
              .toArray();
      return new RepeatedValues(
          Arrays.stream(firsts).mapToDouble(i -> known[i]).toArray(),
          Arrays.stream(firsts)
              .mapToDouble(i -> i == 0 ? Double.NEGATIVE_INFINITY : known[i - 1] / 2 + known[i] / 2)
              .toArray(),
          Arrays.stream(firsts)
              .map(i -> below(known, Math.nextUp(known[i])))
              .mapToDouble(
                  i ->
                      i == known.length
                          ? Double.POSITIVE_INFINITY
                          : known[i - 1] / 2 + known[i] / 2)
              .toArray());
    }

    /** A cell that the rest of its row all but settles is left where it is. */
    double matched(double value, double size) {
      int i = below(highs, Math.nextUp(value));
      if (i == values.length || !(value >= lows[i])) {
        return value;
      }
      boolean outside = Double.isInfinite(value <= values[i] ? lows[i] : highs[i]);
      return outside || size > 1e-3 * Math.abs(value - values[i]) ? values[i] : value;
    }
  }

  /** For {@code slopes}, see {@link CellErrorModel#shared}. */
  static NumberDraws of(Corrected column, double[] slopes, double[][] replicates) {
    CellErrorModel difficulty = column.difficulty.fitted(slopes);
    BiasCorrection correction = column.correction;
    PutBackCells answers = difficulty.answers();
    double[] misses = difficulty.relativeMisses();
    double[] centres = new double[misses.length];
    Arrays.setAll(
        centres,
        i -> answers.guesses().get(i).value() + correction.score(correction.features().get(i)));
    int known = answers.column().knownCount();
    return new NumberDraws(
        column.predictors,
        correction.bootstrapped(misses, replicates, known),
        difficulty.scale(),
        IntStream.range(0, misses.length).mapToDouble(difficulty::ofPutBack).max().orElse(0),
        LocalMisses.of(centres, misses),
        correction.residualScale(known),
        Arrays.stream(replicates)
            .mapToDouble(weights -> StrictMath.log(spread(misses, weights)))
            .toArray(),
        RepeatedValues.of(answers.column()));
  }

  /** The misses' size under the weights, over their plain size. */
  private static double spread(double[] misses, double[] weights) {
    double weighted = 0;
    double plain = 0;
    for (int i = 0; i < weights.length; i++) {
      weighted += weights[i] * Math.abs(misses[i]);
      plain += Math.abs(misses[i]);
    }
    return plain > 0 ? weighted / plain * weights.length / Arrays.stream(weights).sum() : 1;
  }

  @Override
  public Drawer drawer(double[] mix, RandomGenerator unused) {
    double[] error = correction.error(mix);
    double scale = inflation * StrictMath.exp(Vectors.dot(spreads, mix));
    return (guess, random) -> {
      double[] features = predictors.of(guess);
      double centre = guess.value() + correction.score(features);
      double size = Math.min(difficulty.of(guess), hardest);
      double miss = Vectors.dot(features, error) + scale * misses.near(centre, random);
      return repeated.matched(centre + size * miss, size);
    };
  }

  /** How many of the sorted values are less than a limit. */
  private static int below(double[] sorted, double limit) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
