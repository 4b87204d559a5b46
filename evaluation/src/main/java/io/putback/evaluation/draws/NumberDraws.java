package io.putback.evaluation.draws;

import io.putback.evaluation.residuals.CellErrorModel;
import io.putback.evaluation.residuals.ErrorPredictors;
import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.PutBackCells;
import io.putback.evaluation.residuals.RidgeGlm;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Draws a number as the corrected guess plus the miss of a put-back cell with a like guess,
 * rescaled to this cell's difficulty. Local misses keep skew and floors (Schenker and Taylor 1996).
 */
final class NumberDraws implements ColumnDraws {
  private static final int LEAST_DONORS = 20;
  private static final double DONORS_PER_ROOT = 3;

  private final BiasPredictors predictors;
  private final BiasCorrection correction;
  private final CellErrorModel difficulty;
  private final double[] known;
  private final double[] relativeMisses;

  /** The put-back cells' corrected guesses, ascending, and the cells in that order. */
  private final double[] centres;

  private final int[] order;

  /**
   * The length of a run of donors, and for each run the part of its mean miss that chance explains.
   */
  private final int donors;

  private final double[] drifts;

  /**
   * The largest size expected of a put-back's miss; beyond it the model of difficulty is untested.
   */
  private final double hardest;

  private NumberDraws(
      BiasPredictors predictors,
      BiasCorrection correction,
      CellErrorModel difficulty,
      double[] known) {
    this.predictors = predictors;
    this.correction = correction;
    this.difficulty = difficulty;
    this.known = known;
    relativeMisses = difficulty.relativeMisses();
    List<FilledCell> guesses = difficulty.answers().guesses();
    double[] unsorted = new double[guesses.size()];
    Arrays.setAll(
        unsorted, i -> guesses.get(i).value() + correction.score(correction.features().get(i)));
    // Equal guesses are scattered, or a run of donors would be a run of rows.
    order =
        IntStream.range(0, unsorted.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> unsorted[i])
                    .thenComparingInt(Integer::reverse))
            .mapToInt(Integer::intValue)
            .toArray();
    centres = Arrays.stream(order).mapToDouble(i -> unsorted[i]).toArray();
    donors =
        Math.min(
            order.length,
            Math.max(LEAST_DONORS, (int) (DONORS_PER_ROOT * Math.sqrt(order.length))));
    drifts = drifts(Arrays.stream(order).mapToDouble(i -> relativeMisses[i]).toArray(), donors);
    hardest = IntStream.range(0, order.length).mapToDouble(difficulty::ofPutBack).max().orElse(0);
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

  static NumberDraws of(PutBackCells answers, BiasPredictors predictors, ErrorPredictors signs) {
    BiasCorrection correction =
        BiasCorrection.linear(
            answers.guesses().stream().map(predictors::of).toList(),
            IntStream.range(0, answers.size()).mapToDouble(answers::miss).toArray());
    double[] corrected = new double[answers.size()];
    Arrays.setAll(corrected, i -> answers.guesses().get(i).value() + correction.residuals()[i]);
    double[] known = answers.column().knownValues();
    Arrays.sort(known);
    return new NumberDraws(
        predictors,
        correction,
        CellErrorModel.flat(
            new PutBackCells(answers.column(), answers.guesses(), corrected), signs),
        known);
  }

  @Override
  public Optional<CellErrorModel> difficulty() {
    return Optional.of(difficulty).filter(own -> own.usualMiss() > 0);
  }

  @Override
  public ColumnDraws sharing(double[] slopes) {
    return new NumberDraws(predictors, correction, difficulty.fitted(slopes), known);
  }

  @Override
  public Drawer drawer(ToDoubleFunction<FilledCell> weights) {
    double[] own = difficulty.answers().guesses().stream().mapToDouble(weights).toArray();
    double[] error = correction.error(relativeMisses, own, known.length);
    double scale = correction.residualScale(known.length) * spread(own);
    return (guess, random) -> {
      double[] features = predictors.of(guess);
      double centre = guess.value() + correction.score(features);
      double size = Math.min(difficulty.of(guess), hardest);
      double miss = RidgeGlm.score(error, features) + scale * borrowed(centre, random);
      return matched(centre + size * miss, size);
    };
  }

  /** The misses' size under the weights, over their plain size: the doubt about the variance. */
  private double spread(double[] weights) {
    double weighted = 0;
    double plain = 0;
    for (int i = 0; i < weights.length; i++) {
      weighted += weights[i] * Math.abs(relativeMisses[i]);
      plain += Math.abs(relativeMisses[i]);
    }
    return plain > 0 ? weighted / plain * weights.length / Arrays.stream(weights).sum() : 1;
  }

  /** The relative miss of a put-back cell whose guess is near {@code centre}. */
  private double borrowed(double centre, RandomGenerator random) {
    int place = random.nextInt(below(centres, centre), below(centres, Math.nextUp(centre)) + 1);
    int first = Math.max(0, Math.min(centres.length - donors, place - donors / 2));
    return relativeMisses[order[first + random.nextInt(donors)]] - drifts[first];
  }

  /**
   * The nearest known value, where that is a repeated one, as codes, counts and floors are. A cell
   * that the rest of its row all but settles is left where it is.
   */
  private double matched(double value, double size) {
    int above = below(known, value);
    int nearest =
        above == known.length || (above > 0 && value - known[above - 1] < known[above] - value)
            ? above - 1
            : above;
    boolean repeated =
        (nearest > 0 && known[nearest - 1] == known[nearest])
            || (nearest + 1 < known.length && known[nearest + 1] == known[nearest]);
    boolean outside = above == 0 || above == known.length;
    return repeated && (outside || size > 1e-3 * Math.abs(value - known[nearest]))
        ? known[nearest]
        : value;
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
