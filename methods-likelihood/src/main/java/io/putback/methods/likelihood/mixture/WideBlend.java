package io.putback.methods.likelihood.mixture;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.HiddenCells;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * For a wide table, a blend of mixtures in groups of columns, which cannot see each other, and a
 * linear model that sees them all. Draws come from the one with the larger share.
 */
record WideBlend(FittedImputer local, FittedImputer whole, double localShare)
    implements FittedImputer {
  private static final int STEPS = 5;

  /** The local model's share that best puts hidden cells back; neither model has seen them. */
  static double bestShare(
      HiddenCells hidden, FittedImputer local, FittedImputer whole, Context context) {
    Fills first = local.fill(hidden.table(), context);
    Fills second = whole.fill(hidden.table(), context);
    double[] gains = new double[STEPS + 1];
    Arrays.setAll(
        gains, step -> -hidden.loss(blend(hidden.table(), first, second, (double) step / STEPS)));
    return (double) Vectors.largest(gains) / STEPS;
  }

  @Override
  public Fills fill(Table table, Context context) {
    return blend(table, local.fill(table, context), whole.fill(table, context), localShare);
  }

  @Override
  public Fills draw(Table table, Context context) {
    return (localShare > 0.5 ? local : whole).draw(table, context);
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(
        State.of("local", local.save(draws && localShare > 0.5, context).orElseThrow())
            .with("whole", whole.save(draws && localShare <= 0.5, context).orElseThrow())
            .with("local share", localShare));
  }

  private static Fills blend(Table table, Fills first, Fills second, double share) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      for (int row : column.missingRows()) {
        if (column.hasLabels()) {
          double[] chances = new double[column.labels().size()];
          Vectors.add(chances, share, first.probabilities(row, j), chances.length);
          Vectors.add(chances, 1 - share, second.probabilities(row, j), chances.length);
          fills.setProbabilities(row, j, chances);
        } else {
          fills.set(
              row,
              j,
              share * first.table().value(row, j) + (1 - share) * second.table().value(row, j));
        }
      }
    }
    return fills.build();
  }
}
