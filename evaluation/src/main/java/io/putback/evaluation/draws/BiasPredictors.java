package io.putback.evaluation.draws;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.evaluation.residuals.CorrelationRatios;
import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.ZScores;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What a column's {@link BiasCorrection} may use: a constant, the guess, and the columns that
 * explain it best. Their holes count as the method filled them, so one set of slopes suits every
 * pattern of holes.
 */
record BiasPredictors(ZScores standardised, int[] columns, int width) {
  /** The constant and the guess. */
  static final int OWN = 2;

  private static final int MOST = 24;
  private static final int CELLS_EACH = 8;

  /** A column of labels has a correction for each label, and they share this many slopes. */
  private static final int MOST_FOR_LABELS = 100;

  static BiasPredictors choose(
      Table training, ZScores standardised, CorrelationRatios partners, int target, int cells) {
    int outputs = Math.max(1, training.column(target).labels().size() - 1);
    int room = Math.min(MOST, Math.min(cells / CELLS_EACH, MOST_FOR_LABELS) / outputs);
    double[] explained = partners.explained(target);
    IntStream.Builder chosen = IntStream.builder();
    int used = 0;
    for (int k :
        IntStream.range(0, explained.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -explained[k]))
            .toList()) {
      int j = partners.columns()[k];
      int slots = training.column(j).hasLabels() ? training.column(j).labels().size() - 1 : 1;
      if (j != target && used + slots <= room) {
        chosen.add(j);
        used += slots;
      }
    }
    return new BiasPredictors(standardised, chosen.build().toArray(), OWN + used);
  }

  /** A cell's predictors, with {@code level} standing for its guess. */
  double[] of(FilledCell guess, double level) {
    double[] features = new double[width];
    features[0] = 1;
    features[1] = level;
    int slot = OWN;
    for (int j : columns) {
      Column filled = guess.fills().table().column(j);
      if (filled.hasLabels()) {
        double[] chances = guess.fills().probabilities(guess.row(), j);
        System.arraycopy(chances, 1, features, slot, chances.length - 1);
        slot += chances.length - 1;
      } else {
        features[slot++] = standardised.score(j, filled.value(guess.row()));
      }
    }
    return features;
  }

  /** A number's predictors. */
  double[] of(FilledCell guess) {
    return of(guess, standardised.score(guess.column(), guess.value()));
  }
}
