package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.Method;
import io.putback.api.Table;
import io.putback.kernels.numerics.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the first fold teaches the later fits.
 *
 * @param kept the members that are worth fitting again
 * @param starts for each of those, by column, the weights of the kept ones before it in its start
 */
record Pilot(int[] kept, List<double[][]> starts) {
  /** Fewer answers cannot show that a weight is zero. */
  private static final int FEWEST_CELLS = 500;

  /** A member is dropped if its mean weight is below this, and its largest below the next. */
  private static final double LEAST_MEAN_WEIGHT = 0.05;

  private static final double LEAST_COLUMN_WEIGHT = 0.25;

  /** The mean and the first model cost little, and the others start from that model. */
  private static final int ALWAYS_KEPT = 2;

  /** Members that the user named are all kept, with their usual starts. */
  static Pilot none(int members) {
    return new Pilot(Sampling.all(members), List.of());
  }

  /**
   * The default members before any fold: later ones count for more in a start, and the mean not at
   * all.
   */
  static Pilot prior(List<Method> members, int columns) {
    int first = !members.isEmpty() && members.get(0).name().equals(Effort.BASELINE) ? 0 : 1;
    List<double[][]> starts = new ArrayList<>();
    for (int m = 0; m < members.size(); m++) {
      double[][] start = new double[columns][];
      Arrays.fill(
          start, IntStream.range(first, first + m).mapToDouble(place -> place * place).toArray());
      starts.add(start);
    }
    return new Pilot(Sampling.all(members.size()), starts);
  }

  /** Empty if the fold has too few answers, or a member failed in it. */
  static Optional<Pilot> after(FoldPredictions first, Table training, Context context) {
    int count = first.guesses().size();
    if (first.guesses().stream().anyMatch(guess -> guess.fills() == null)
        || first.fold().asked().count() < FEWEST_CELLS) {
      return Optional.empty();
    }
    int[] all = Sampling.all(count);
    StackingWeights stacking = new StackingWeights(training, List.of(first), all, count, context);
    double[][] weights = stacking.weights(group -> true);

    int[] kept = Arrays.stream(all).filter(m -> m < ALWAYS_KEPT || counts(weights, m)).toArray();
    return Optional.of(
        new Pilot(
            kept,
            IntStream.range(0, kept.length)
                .mapToObj(m -> start(stacking, Arrays.copyOf(kept, m)))
                .toList()));
  }

  private static boolean counts(double[][] weights, int member) {
    double sum = 0;
    double largest = 0;
    for (double[] column : weights) {
      sum += column[member];
      largest = Math.max(largest, column[member]);
    }
    return sum >= LEAST_MEAN_WEIGHT * weights.length || largest >= LEAST_COLUMN_WEIGHT;
  }

  private static double[][] start(StackingWeights stacking, int[] earlier) {
    return earlier.length == 0 ? new double[0][] : stacking.among(earlier, group -> true);
  }

  <T> List<T> keep(List<T> members) {
    return Arrays.stream(kept).mapToObj(members::get).toList();
  }
}
