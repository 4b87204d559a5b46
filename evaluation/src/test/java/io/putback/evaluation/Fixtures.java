package io.putback.evaluation;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Tables and methods whose errors are known in closed form. */
public final class Fixtures {
  public static final Context CONTEXT = Context.seeded(1).silent();

  private Fixtures() {}

  /** Fills column "y" by a rule on the row's "x" (NaN for a hole), and every other hole with 0. */
  public static Method rule(DoubleUnaryOperator guess) {
    return (training, fitting) ->
        (table, context) -> {
          Fills.Builder fills = Fills.of(table);
          for (int j = 0; j < table.columnCount(); j++) {
            for (int row : table.column(j).missingRows()) {
              fills.set(
                  row,
                  j,
                  table.column(j).name().equals("y")
                      ? guess.applyAsDouble(table.column("x").value(row))
                      : 0);
            }
          }
          return fills.build();
        };
  }

  /** A standard normal x, and y = x + noise(x) times another. */
  public static Table line(int rows, DoubleUnaryOperator noise, RandomGenerator random) {
    double[] x = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    return Table.of(
        Column.numeric("x", x),
        Column.numeric(
            "y",
            Arrays.stream(x)
                .map(value -> value + noise.applyAsDouble(value) * random.nextGaussian())
                .toArray()));
  }
}
