package io.putback.methods.auto;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.PutBack;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AutoTest {
  private static final Catalogue CATALOGUE =
      Catalogue.load()
          .with(new Rule("double", x -> 2 * x))
          .with(new Rule("zero", x -> 0))
          .with(
              new Rule(
                  "broken",
                  x -> {
                    throw new IllegalStateException("no luck");
                  }));

  private final RandomGenerator random = new SplittableRandom(5);
  private final Journal journal = new Journal();
  private final Context context = Context.seeded(0).withListener(journal);

  /** A third party's method that fills every hole from the row's first cell. */
  private record Rule(String name, DoubleUnaryOperator guess) implements Imputer {
    @Override
    public String summary() {
      return name;
    }

    @Override
    public FittedImputer fit(Table training, Settings settings, Context fitting) {
      return (table, filling) -> {
        Fills.Builder fills = Fills.of(table);
        for (int j = 0; j < table.columnCount(); j++) {
          for (int row : table.column(j).missingRows()) {
            fills.set(row, j, guess.applyAsDouble(table.value(row, 0)));
          }
        }
        return fills.build();
      };
    }
  }

  private Table table(int rows, int normals, UnaryOperator<double[]> shape) {
    return Table.ofRows(
        Stream.generate(
                () ->
                    shape.apply(
                        DoubleStream.generate(random::nextGaussian).limit(normals).toArray()))
            .limit(rows)
            .toArray(double[][]::new));
  }

  private Table holed(Table truth, int firstColumn) {
    return truth.without(
        Cells.where(truth, (row, j) -> j >= firstColumn && random.nextDouble() < 0.15));
  }

  @Test
  void eachColumnGetsTheWeightsThatSuitIt() {
    Table table =
        holed(
            table(
                2000,
                3,
                z -> new double[] {z[0], 1.5 * z[0] + 0.3 * z[1], 0.5 * z[0] + 0.3 * z[2]}),
            1);
    FittedImputer auto = CATALOGUE.method("auto:members=double+zero").fit(table, context);
    assertEquals(0.75, auto.blend("x2").get("double"), 0.04);
    assertEquals(0.25, auto.blend("x3").get("double"), 0.04);
  }

  @Test
  void aLongTableIsLearnedFromASampleAndEveryRowIsFilled() {
    Table table = holed(table(21_000, 2, z -> z), 1);
    Table filled =
        CATALOGUE
            .method("auto:members=double,effort=fast")
            .fit(table, context)
            .fill(table, context)
            .table();
    for (int row = 0; row < table.rowCount(); row++) {
      assertEquals(
          table.isMissing(row, 1) ? 2 * table.value(row, 0) : table.value(row, 1),
          filled.value(row, 1));
    }
  }

  @Test
  void aMemberThatTheFirstFoldFindsUselessIsNotFittedAgain() {
    // Neighbours cannot follow a plane as closely as a line does.
    Table table =
        holed(table(900, 6, z -> Arrays.stream(z).map(noise -> z[0] + 0.01 * noise).toArray()), 0);

    Map<String, Double> blend = CATALOGUE.method("auto").fit(table, context).blend("x2");
    assertTrue(blend.containsKey("em") && !blend.containsKey("wnnsel"), blend::toString);
    assertEquals(1, blend.values().stream().mapToDouble(Double::doubleValue).sum(), 1e-9);
  }

  @Test
  void aFailingMemberIsLeftOutWithAWarning() {
    Table table = holed(table(50, 2, z -> z), 1);
    FittedImputer auto = CATALOGUE.method("auto:members=broken+zero").fit(table, context);
    assertEquals(Map.of("zero", 1.0), auto.blend("x2"));
    assertEquals(
        1,
        journal.warnings().stream()
            .filter(warning -> warning.contains("broken") && warning.contains("no luck"))
            .count());
    assertThrows(
        DataException.class, () -> CATALOGUE.method("auto:members=broken").fit(table, context));
  }

  @Test
  void aMembersBadOptionIsAnError() {
    Table table = holed(table(50, 2, z -> z), 1);
    Method auto = CATALOGUE.method("auto:members=em+(wnnsel:power=1,threshold=0.5)");
    assertThrows(OptionException.class, () -> auto.fit(table, context));
  }

  @Test
  void itsOwnPutBacksAreNotFlatteredOnPureNoise() {
    Table table = holed(table(40, 30, z -> z), 0);
    double loss = 0;
    double floor = 0;
    for (PutBack putBack : CATALOGUE.method("auto").fit(table, context).putBacks()) {
      for (int j = 0; j < table.columnCount(); j++) {
        for (int row : putBack.asked().rows(j)) {
          loss +=
              Math.pow(putBack.fills().table().value(row, j) - putBack.truth().value(row, j), 2);
          floor += Math.pow(putBack.truth().value(row, j), 2);
        }
      }
    }
    // Nothing that has not seen a cell can beat its true mean, which is zero.
    assertTrue(loss > floor && loss < 1.15 * floor, loss + " against " + floor);
  }

  @Test
  void simplexWeightsMatchTheClosedForm() {
    // Uncorrelated members are weighted by inverse variance; one that only adds noise to another
    // gets nothing.
    var products =
        new org.ejml.data.DMatrixRMaj(new double[][] {{1, 0, 1.2}, {0, 3, 0}, {1.2, 0, 2}});
    assertArrayEquals(
        new double[] {0.75, 0.25, 0},
        Simplex.minimise(products, 1e-9, new double[] {0.2, 0.3, 0.5}),
        1e-6);
  }
}
