package io.putback.methods.chained;

import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Ordering;
import io.putback.kernels.numerics.Vectors;
import io.putback.methods.chained.ImputationModel.Feature;
import io.putback.methods.chained.ImputationModel.Use;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which features predict a column: every other column if the rows allow, and otherwise those most
 * correlated with it. Rows to spare buy bends, and units to spare buy unit means.
 */
final class PredictorChoice {
  private static final int MOST_PREDICTORS = 64;
  private static final int MOST_BENDS = 6;
  private static final int MOST_AUXILIARIES = 12;
  private static final int ROWS_PER_EXTRA = 10;
  private static final int UNITS_PER_PREDICTOR = 4;
  private static final int SCREENED_ROWS = 1000;

  private final ImputationModel model;

  /** Each feature on evenly spaced rows, with zero for a hole, at length one. */
  private final float[][] samples;

  private final Map<Integer, int[]> plain = new ConcurrentHashMap<>();
  private final Map<Integer, int[]> compatible = new ConcurrentHashMap<>();

  PredictorChoice(ImputationModel model) {
    this.model = model;
    samples = model.features().stream().map(this::sample).toArray(float[][]::new);
  }

  private float[] sample(Feature feature) {
    int rows = model.training().rowCount();
    double[] values = new double[Math.min(rows, SCREENED_ROWS)];
    for (int i = 0; i < values.length; i++) {
      double cell =
          model.training().value((int) ((long) i * rows / values.length), feature.column());
      values[i] = Double.isNaN(cell) ? 0 : feature.function().applyAsDouble(cell);
    }
    Vectors.normalise(values);
    return FloatVectors.floats(values);
  }

  /** The features for a column when there is no formula. */
  int[] plain(int target) {
    return plain.computeIfAbsent(target, key -> choose(target, column -> true, 0));
  }

  /**
   * With a formula, a covariate is predicted from the other covariates, since the likelihood brings
   * in the rest. Any other column gets the formula's terms, and these features beside them.
   */
  int[] compatible(int target, int terms) {
    boolean covariate = model.isCovariate(target);
    // What a unit has one of can neither have terms that vary by row nor be a likelihood's
    // response.
    if (!covariate && model.isUnitLevel(target)) {
      return plain(target);
    }
    return compatible.computeIfAbsent(
        target,
        key ->
            covariate
                ? choose(
                    target, column -> model.isCovariate(column) || model.isUnitLevel(column), 0)
                : choose(target, column -> !model.isCovariate(column), terms));
  }

  /** The features of the columns outside the formula that tell most about those in it. */
  int[] auxiliaries(AnalysisModel analysis) {
    IntPredicate inside = column -> model.isCovariate(column) || analysis.isOutcome(column);
    int[] targets =
        IntStream.range(0, model.training().columnCount())
            .filter(inside)
            .flatMap(model::basisOf)
            .toArray();
    int room = model.training().rowCount() / 5 - analysis.terms().size();
    return strongest(
        features(Use.BASIS, column -> !inside.test(column) && !model.isUnitLevel(column)),
        targets,
        Math.min(MOST_AUXILIARIES, room));
  }

  private int[] choose(int target, IntPredicate allowed, int taken) {
    IntPredicate others = column -> column != target && allowed.test(column);
    IntPredicate ofUnits = others.and(model::isUnitLevel);
    int[] own = model.basisOf(target).toArray();
    int known = model.known(target);
    if (model.isUnitLevel(target)) {
      int[] all = join(features(Use.BASIS, ofUnits), features(Use.UNIT_MEAN, others));
      return strongest(all, own, Math.min(MOST_PREDICTORS, known / 3));
    }
    int room = Math.min(MOST_PREDICTORS, Math.max(1, known / 2 - taken));
    int[] basis = strongest(features(Use.BASIS, others), own, room);
    int informative = Math.min(known, 4 * model.marginal(target).minority());
    int spareRows = informative / ROWS_PER_EXTRA - basis.length - taken;
    int spareUnits = model.unitCount() / UNITS_PER_PREDICTOR - features(Use.BASIS, ofUnits).length;
    return join(
        basis,
        join(
            strongest(features(Use.BEND, others), own, Math.min(MOST_BENDS, spareRows)),
            strongest(features(Use.UNIT_MEAN, others), own, Math.min(room, spareUnits))));
  }

  private int[] features(Use use, IntPredicate columns) {
    return IntStream.range(0, samples.length)
        .filter(id -> model.features().get(id).use() == use)
        .filter(id -> columns.test(model.features().get(id).column()))
        .toArray();
  }

  /** Up to {@code count} of the candidates, by their greatest correlation with any target. */
  private int[] strongest(int[] candidates, int[] targets, int count) {
    if (candidates.length <= count) {
      return candidates;
    }
    float[] weakness = new float[candidates.length];
    for (int i = 0; i < candidates.length; i++) {
      float[] candidate = samples[candidates[i]];
      for (int target : targets) {
        double correlation = FloatVectors.dot(candidate, samples[target], 0, candidate.length);
        weakness[i] = Math.min(weakness[i], (float) -Math.abs(correlation));
      }
    }
    return Arrays.stream(Ordering.ascending(weakness))
        .limit(Math.max(0, count))
        .map(i -> candidates[i])
        .sorted()
        .toArray();
  }

  private static int[] join(int[] first, int[] second) {
    return IntStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
