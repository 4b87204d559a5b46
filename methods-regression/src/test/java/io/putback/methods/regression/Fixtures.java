package io.putback.methods.regression;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded tables whose structure is known, and a short way to run a method on them. */
public final class Fixtures {
  public static final Catalogue CATALOGUE = Catalogue.load();
  public static final Context CONTEXT = Context.seeded(0).withThreads(1).silent();

  private Fixtures() {}

  /** Rows made one at a time, in columns x1, x2 and so on. */
  public static Table rows(int count, Function<RandomGenerator, double[]> row) {
    RandomGenerator random = new SplittableRandom(count);
    return Table.ofRows(
        Stream.generate(() -> row.apply(random)).limit(count).toArray(double[][]::new));
  }

  /** The table with a column of whole numbers turned into labels. */
  public static Table labelled(Table table, String name, int levels) {
    List<String> labels = IntStream.range(0, levels).mapToObj(level -> "l" + level).toList();
    return table.with(Column.of(name, ColumnType.CATEGORICAL, labels, table.column(name).values()));
  }

  /**
   * Three correlated numbers and a label that follows them, with a fifth of all but the first
   * column deleted.
   */
  public static Table mixed(int count) {
    Table whole =
        labelled(
            rows(
                count,
                random -> {
                  double shared = random.nextGaussian();
                  return new double[] {
                    shared + random.nextGaussian(),
                    shared + random.nextGaussian(),
                    shared * shared + random.nextGaussian(),
                    Math.max(0, Math.min(2, Math.round(1 + shared + random.nextGaussian() / 2)))
                  };
                }),
            "x4",
            3);
    RandomGenerator random = new SplittableRandom(1);
    return whole.without(
        Cells.where(whole, (row, column) -> column > 0 && random.nextDouble() < 0.2));
  }

  /** The table without every fifth cell of its first column. */
  public static Table holed(Table table) {
    return table.without(Cells.where(table, (row, column) -> column == 0 && row % 5 == 0));
  }

  public static FittedImputer fit(String spec, Table table) {
    return CATALOGUE.method(spec).fit(table, CONTEXT);
  }

  public static Fills fill(String spec, Table table) {
    return fit(spec, table).fill(table, CONTEXT);
  }

  /**
   * The root mean square error, or the share of wrong labels, at the cells that {@link #holed}
   * deletes.
   */
  public static double error(String spec, Table truth) {
    Table holed = holed(truth);
    Table filled = fill(spec, holed).table();
    DoubleStream errors =
        Arrays.stream(holed.column(0).missingRows())
            .mapToDouble(row -> filled.value(row, 0) - truth.value(row, 0));
    return truth.column(0).hasLabels()
        ? errors.map(error -> error == 0 ? 0 : 1).average().orElseThrow()
        : Math.sqrt(errors.map(error -> error * error).average().orElseThrow());
  }

  public static void assertBelow(double limit, double value, String what) {
    assertTrue(value < limit, what + ": " + value + " is not below " + limit);
  }
}
