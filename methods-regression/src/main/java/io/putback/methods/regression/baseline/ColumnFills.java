package io.putback.methods.regression.baseline;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Stored;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** One fill for all holes of a column: a number, or a weight for each label. */
public final class ColumnFills implements FittedImputer {
  private final double[][] answers;

  @Stored({"answers"})
  ColumnFills(double[][] answers) {
    this.answers = answers;
  }

  /** Numbers get a statistic of their column; labels get their shares, and so the mode. */
  public static ColumnFills of(Table training, ToDoubleFunction<Column> statistic) {
    return new ColumnFills(training, statistic, Column::shares);
  }

  ColumnFills(Table training, ToDoubleFunction<Column> number, Function<Column, double[]> weights) {
    answers =
        training.columns().stream()
            .map(
                column ->
                    column.hasLabels()
                        ? weights.apply(column)
                        : new double[] {number.applyAsDouble(column)})
            .toArray(double[][]::new);
  }

  @Override
  public Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < answers.length; j++) {
      Column column = table.column(j);
      for (int row : column.missingRows()) {
        if (column.hasLabels()) {
          fills.setProbabilities(row, j, answers[j]);
        } else {
          fills.set(row, j, answers[j][0]);
        }
      }
    }
    return fills.build();
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(State.of("column fills", this));
  }

  /** The way back from {@link #save}. */
  public static ColumnFills restore(State state) {
    return state.get("column fills", ColumnFills.class);
  }
}
