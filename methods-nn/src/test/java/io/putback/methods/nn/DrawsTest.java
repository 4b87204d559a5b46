package io.putback.methods.nn;

import static io.putback.methods.nn.Run.HOLE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawsTest {
  @Test
  void hotDeckDrawsEvenlyAmongTheNearestAndTakesARowFromOneDonor() {
    Run run =
        new Run(
            "hotdeck:k=2",
            Table.ofRows(
                new double[] {0, HOLE, HOLE},
                new double[] {1, 1, 10},
                new double[] {2, 2, 20},
                new double[] {9, 3, 30}));
    int firsts = 0;
    for (int seed = 0; seed < 200; seed++) {
      double[] row = run.drawn(seed).row(0);
      assertTrue(row[1] == 1 || row[1] == 2);
      assertEquals(10 * row[1], row[2]);
      firsts += row[1] == 1 ? 1 : 0;
    }
    assertEquals(100, firsts, 25);
  }

  @Test
  void kernelDrawsKeepTheSpreadThatBestGuessesLose() {
    Table truth = Run.chain(1000, 2, 0.6, 1);
    Table table = truth.without(Cells.where(truth, (row, j) -> j == 1 && row < 500));
    int[] holes = table.column(1).missingRows();
    Run run = new Run("kernel", table);
    assertEquals(0.6, run.fills().table().column(1).rows(holes).deviation(), 0.1);
    assertEquals(1, run.drawn(0).column(1).rows(holes).deviation(), 0.1);
  }

  @Test
  void kernelDrawsTheHolesOfARowJointly() {
    // Two columns with correlation 0.95 go missing together, beside one that says nothing of them.
    Table truth =
        Run.chain(600, 2, 0.95, 2)
            .with(Column.numeric("noise", Run.chain(600, 1, 0, 3).column(0).values()));
    Table drawn =
        new Run("kernel", truth.without(Cells.where(truth, (row, j) -> j < 2 && row < 200)))
            .drawn(0);
    double meanSquaredGap =
        IntStream.range(0, 200)
            .mapToDouble(row -> Math.pow(drawn.value(row, 0) - drawn.value(row, 1), 2))
            .average()
            .orElseThrow();
    double variance =
        Math.pow(drawn.column(0).rows(IntStream.range(0, 200).toArray()).deviation(), 2);
    assertEquals(0.1, meanSquaredGap, 0.1);
    assertEquals(1, variance, 0.3);
  }

  @Test
  void bootstrapImputationsDifferMoreThanSequentialOnesEvenInAWideTable() {
    Table truth = Run.chain(30, 45, 0.9, 4);
    Table table = Run.punch(truth, 0.1);
    Run sequential = new Run("minn-seq", table);
    Run bootstrap = new Run("minn-boot", table);
    double between = Run.meanSquaredError(sequential.drawn(0), table, sequential.drawn(1));
    assertTrue(
        between > 0
            && 2 * between < Run.meanSquaredError(bootstrap.drawn(0), table, bootstrap.drawn(1)));
    assertTrue(Run.meanSquaredError(truth, table, sequential.drawn(0)) < 0.45);
    assertTrue(Run.meanSquaredError(truth, table, bootstrap.drawn(0)) < 0.55);
  }

  @Test
  void oneByOneEveryFillIsKnownToAllTheLaterOnes() {
    Table table = Run.punch(Run.chain(20, 5, 0, 1), 0.4);
    // Each hole gets the number of holes that are left, so all 40 must differ.
    Table filled =
        SequentialFill.oneByOne(
                table,
                Context.seeded(0),
                (current, wanted, context) -> {
                  Fills.Builder fills = Fills.of(current);
                  for (int j = 0; j < 5; j++) {
                    for (int row : wanted.rows(j)) {
                      fills.set(row, j, (double) current.missingCount());
                    }
                  }
                  return fills.build();
                })
            .table();
    assertArrayEquals(
        IntStream.rangeClosed(1, 40).asDoubleStream().toArray(),
        IntStream.range(0, 5)
            .boxed()
            .flatMapToDouble(
                j -> Arrays.stream(filled.column(j).rows(table.column(j).missingRows()).values()))
            .sorted()
            .toArray());
  }
}
