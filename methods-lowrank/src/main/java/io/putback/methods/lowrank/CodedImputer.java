package io.putback.methods.lowrank;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import io.putback.kernels.numerics.RowBlocks;
import java.util.Arrays;
import java.util.Optional;

/** Fills each row that has a hole from a function that completes its coded form. */
record CodedImputer(Coding coding, RowCompletion completion) implements FittedImputer {
  /** Rarer labels say next to nothing about a factor, and each would cost a column. */
  private static final int MOST_LABELS = 50;

  static Coding coding(Table training, Settings settings) {
    return Coding.oneHot(training, settings.get(Scale.PARAMETER), MOST_LABELS);
  }

  /** An empty row has no scores, so it is left to the mean or mode. */
  static boolean isPartlyKnown(double[] row) {
    long holes = Arrays.stream(row).filter(Double::isNaN).count();
    return holes > 0 && holes < row.length;
  }

  @Override
  public Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    RowBlocks.forEachRow(
        table.rowCount(),
        context,
        row -> {
          double[] coded = new double[coding.width()];
          coding.encode(table, row, coded);
          if (isPartlyKnown(coded)) {
            coding.decode(table, row, completion.complete(coded, context), fills);
          }
        });
    return fills.build();
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(State.of("factors", this));
  }
}
