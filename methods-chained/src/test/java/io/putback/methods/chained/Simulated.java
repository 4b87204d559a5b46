package io.putback.methods.chained;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A seeded table with its holes, for setting completions beside the truth. */
record Simulated(Table truth, Table incomplete) {
  static final Context CONTEXT = Context.seeded(1).withThreads(1).silent();

  static Simulated of(
      int rows, String names, BiFunction<Integer, RandomGenerator, double[]> model) {
    RandomGenerator random = new SplittableRandom(rows);
    Table cells =
        Table.ofRows(
            IntStream.range(0, rows)
                .mapToObj(row -> model.apply(row, random))
                .toArray(double[][]::new));
    List<Column> columns = new ArrayList<>();
    for (String name : names.split(" ")) {
      columns.add(Column.numeric(name, cells.column(columns.size()).values()));
    }
    return new Simulated(Table.of(columns), Table.of(columns));
  }

  /** Deletes about three in ten cells of some columns, more where the driver is high. */
  Simulated drivenBy(String driver, String... names) {
    Column by = truth.column(driver);
    double mean = by.mean();
    double deviation = by.deviation();
    RandomGenerator random = new SplittableRandom(7);
    int[][] holes = new int[truth.columnCount()][0];
    for (String name : names) {
      holes[truth.indexOf(name)] =
          IntStream.range(0, by.size())
              .filter(row -> random.nextDouble() < expit((by.value(row) - mean) / deviation - 1))
              .toArray();
    }
    return new Simulated(truth, incomplete.without(Cells.of(holes)));
  }

  List<Table> completions(String spec, int count, Context context) {
    FittedImputer fitted = Catalogue.load().method(spec).fit(incomplete, context);
    return context.map(count, i -> fitted.draw(incomplete, context.derive(i)).table());
  }

  static double expit(double odds) {
    return 1 / (1 + Math.exp(-odds));
  }
}
