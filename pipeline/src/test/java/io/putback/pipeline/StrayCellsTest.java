package io.putback.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StrayCellsTest {
  private static final Context QUIET = Context.seeded(0).silent();
  private final RandomGenerator random = new SplittableRandom(4);

  /** Fills the first column with the mean of the row's other cells, less 50, or else with 22. */
  private static final Method LINE =
      (training, fitting) ->
          (table, context) -> {
            Fills.Builder fills = Fills.of(table);
            for (int row : table.column(0).missingRows()) {
              fills.set(
                  row,
                  0,
                  Arrays.stream(table.row(row)).filter(Double::isFinite).average().orElse(72) - 50);
            }
            return fills.build();
          };

  /** Tares from 20 to 24 and two weighings of 50 more, below a first row that lacks its tare. */
  private Table weights(double gross, double again) {
    double[][] rows = new double[200][];
    Arrays.setAll(
        rows,
        row -> {
          double tare = 20 + 4 * random.nextDouble();
          return new double[] {
            row % 10 == 0 ? Double.NaN : tare,
            tare + 50 + 0.2 * random.nextGaussian(),
            tare + 50 + 0.2 * random.nextGaussian()
          };
        });
    rows[0] = new double[] {Double.NaN, gross, again};
    return Table.ofRows(rows);
  }

  private static Pipeline pipeline(Method method) {
    return Pipeline.of(method).withDiscovery(false).withRounding(false);
  }

  @Test
  void aZeroThatDrivesAFillFarOutIsNamedKeptAndNotUsed() {
    Imputation result = pipeline(LINE).impute(weights(0, 73), QUIET);
    assertEquals(23, result.table().value(0, 0), 1e-9);
    assertEquals(0, result.table().value(0, 1));
    assertEquals(1, result.warnings().size());
    assertTrue(result.warnings().get(0).startsWith("Column 'x2' has 0 in row 1,"));
    assertEquals(Optional.empty(), result.error("x2"));
    assertEquals(0, result.error("x1").orElseThrow().beyond());
  }

  @Test
  void twoZerosDoNotBearEachOtherOut() {
    assertEquals(22, pipeline(LINE).impute(weights(0, 0), QUIET).table().value(0, 0));
  }

  @Test
  void aFarFillThatTheRowSupportsStands() {
    Imputation result = pipeline(LINE).impute(weights(150, 152), QUIET);
    assertEquals(101, result.table().value(0, 0));
    assertEquals(List.of(), result.warnings());
  }

  @Test
  void aNewRowIsScreenedAlikeAndSoAreDraws() {
    Model model = pipeline(LINE).train(weights(72, 72), QUIET);
    Table row = Table.ofRows(new double[] {Double.NaN, 730, 73});
    assertEquals(23, model.impute(row).table().value(0, 0));
    assertTrue(model.impute(row).warnings().get(0).startsWith("Column 'x2' has 730,"));
    assertEquals(23, model.draw(row, 1).get(0).table().value(0, 0), 1.5);
  }

  @Test
  void aCellThatDwarfsItsColumnIsNotLearnedFrom() {
    double[] values =
        IntStream.range(0, 43)
            .mapToDouble(row -> row < 41 ? row : row == 41 ? 1e99 : Double.NaN)
            .toArray();
    Imputation result =
        pipeline(Methods.MEAN)
            .impute(
                Table.of(
                    Column.numeric("x", values), Column.numeric("y", random.doubles(43).toArray())),
                QUIET);
    assertEquals(20, result.table().value(42, 0), 1e-9);
    assertEquals(1e99, result.table().value(41, 0));
    assertTrue(result.warnings().get(0).contains("1.0E99 in row 42"), result.warnings().toString());
    assertTrue(result.error("x").orElseThrow().range().upper() < 50);
  }

  @Test
  void aLongTailHasNoStrayCell() {
    Fences fences =
        Fences.of(
            Column.numeric(
                "x", IntStream.range(0, 100).mapToDouble(i -> Math.pow(2, i)).toArray()));
    assertFalse(fences.isolates(Math.pow(2, 99)) || fences.isImpossible(Math.pow(2, 99)));
  }

  @Test
  void fillsWithNothingToRestOnAreWarnedOf() {
    Imputation result =
        Methods.run(
            pipeline(Methods.MEAN),
            Column.numeric("one", 7, Double.NaN, Double.NaN, Double.NaN),
            Column.numeric("x", 1, 2, 3, Double.NaN));
    assertEquals(2, result.warnings().size());
    assertTrue(result.warnings().get(0).startsWith("Only one value is known in 'one'"));
    assertTrue(result.warnings().get(1).startsWith("Some rows have no known cell"));
  }
}
