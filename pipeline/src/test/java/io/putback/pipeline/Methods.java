package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Methods whose fills can be worked out by hand. */
final class Methods {
  /** Each column's mean, or its label shares. */
  static final Method MEAN = numbers(Column::mean);

  private Methods() {}

  static Method always(double value) {
    return numbers(column -> value);
  }

  private static Method numbers(ToDoubleFunction<Column> guess) {
    return (training, fitting) ->
        (table, context) -> {
          Fills.Builder fills = Fills.of(table);
          for (int j = 0; j < table.columnCount(); j++) {
            Column known = training.column(table.column(j).name());
            for (int row : table.column(j).missingRows()) {
              if (known.hasLabels()) {
                fills.setProbabilities(
                    row, j, Arrays.copyOf(known.shares(), table.column(j).labels().size()));
              } else {
                fills.set(row, j, guess.applyAsDouble(known));
              }
            }
          }
          return fills.build();
        };
  }

  static Imputation run(Pipeline pipeline, Column... columns) {
    return pipeline.withAssessment(false).impute(Table.of(columns), Context.seeded(0).silent());
  }

  /** The last cell of the first column, after filling. */
  static double last(Pipeline pipeline, Column... columns) {
    return run(pipeline, columns).table().value(columns[0].size() - 1, 0);
  }
}
