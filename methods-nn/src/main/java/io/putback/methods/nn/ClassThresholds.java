package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * For a column of two labels, the chance beyond which the second is filled: χ in Zhang, Jin and Zhu
 * 2011, 3.2. A fill's label is its likeliest, so the odds are divided by those of the threshold.
 *
 * @param byColumn each column's threshold; one half changes nothing
 */
record ClassThresholds(double[] byColumn) {
  static final Parameter<Double> THRESHOLD =
      Parameter.number(
          "threshold",
          "in a column of two labels, fill the second when its chance is above this; by default 0.5",
          0,
          1);
  static final Parameter<Boolean> SHARES =
      Parameter.flag(
              "shares", "choose each such threshold so that the two labels keep their shares")
          .withDefault("false");

  private static final double EVEN = 0.5;

  /** Keeps a certain label possible at a threshold of 0 or 1. */
  private static final double MARGIN = 1e-9;

  /** The threshold that the settings give, in every column of two labels. */
  static ClassThresholds given(Table table, Settings settings, Context context) {
    Optional<Double> given = settings.find(THRESHOLD);
    boolean shares = settings.find(SHARES).orElse(false);
    if (given.isPresent() && shares) {
      throw new OptionException("Give niia either 'threshold' or 'shares=true', not both.");
    }
    if ((given.isPresent() || shares)
        && table.columns().stream().noneMatch(ClassThresholds::hasTwoLabels)) {
      context.warn("No column has exactly two labels, so niia's class threshold changes nothing.");
    }
    return new ClassThresholds(
        table.columns().stream()
            .mapToDouble(column -> hasTwoLabels(column) ? given.orElse(EVEN) : EVEN)
            .toArray());
  }

  /**
   * The thresholds at which known cells, at most {@code most} of a column, are put back with each
   * label as often as they have it.
   */
  static ClassThresholds keepingShares(
      Table table, int most, Function<Cells, Fills> putBack, Context context) {
    double[] thresholds = new double[table.columnCount()];
    Arrays.fill(thresholds, EVEN);
    for (int j = 0; j < thresholds.length; j++) {
      Column column = table.column(j);
      if (hasTwoLabels(column) && column.knownCount() > 1) {
        int own = j;
        int[][] rows = new int[thresholds.length][0];
        rows[j] = sample(column.knownRows(), most, context.derive("threshold").derive(j).random());
        Fills guesses = putBack.apply(Cells.of(rows));
        thresholds[j] =
            keeping(
                Arrays.stream(rows[j])
                    .mapToDouble(row -> guesses.probabilities(row, own)[1])
                    .toArray(),
                (int) Arrays.stream(rows[j]).filter(row -> column.value(row) == 1).count());
        String shown = String.format(Locale.ROOT, "%.3g", thresholds[j]);
        context.listener().chose("threshold of " + column.name(), shown);
      }
    }
    return new ClassThresholds(thresholds);
  }

  private static boolean hasTwoLabels(Column column) {
    return column.hasLabels() && column.labels().size() == 2;
  }

  private static int[] sample(int[] rows, int most, RandomGenerator random) {
    RowHoles.shuffle(rows, random);
    return Arrays.copyOf(rows, Math.min(most, rows.length));
  }

  /** The threshold that {@code count} of the chances exceed, or as nearly as ties allow. */
  static double keeping(double[] chances, int count) {
    double[] sorted = chances.clone();
    Arrays.sort(sorted);
    double best = EVEN;
    int nearest = Integer.MAX_VALUE;
    for (int below = 0; below <= sorted.length; below++) {
      double low = below == 0 ? 0 : sorted[below - 1];
      double high = below == sorted.length ? 1 : sorted[below];
      int miss = Math.abs(sorted.length - below - count);
      if (low < high && miss < nearest) {
        nearest = miss;
        best = (low + high) / 2;
      }
    }
    return best;
  }

  /** The fills of a table's holes, with these thresholds in place of one half. */
  Fills apply(Table table, Fills fills) {
    if (Arrays.stream(byColumn).allMatch(threshold -> threshold == EVEN)) {
      return fills;
    }
    Fills.Builder moved = Fills.of(table);
    for (int j = 0; j < byColumn.length; j++) {
      double threshold = Math.min(Math.max(byColumn[j], MARGIN), 1 - MARGIN);
      for (int row : table.column(j).missingRows()) {
        if (threshold == EVEN) {
          moved.copy(row, j, fills, row, j);
        } else {
          double[] chances = fills.probabilities(row, j);
          chances[0] *= threshold;
          chances[1] *= 1 - threshold;
          moved.setProbabilities(row, j, chances);
        }
      }
    }
    return moved.build();
  }
}
