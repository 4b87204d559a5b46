package io.putback.methods.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LinkageTest {
  private static final Catalogue CATALOGUE = Catalogue.load();
  private final SplittableRandom random = new SplittableRandom(3);
  private final Context context = Context.seeded(0).silent();

  /** Rows of a group share its three unrelated values, and nothing names the group. */
  private Table groups(int count, int size) {
    double[][] values = new double[count][];
    Arrays.setAll(values, group -> random.doubles(3).toArray());
    return Table.ofRows(
            IntStream.range(0, count * size)
                .mapToObj(row -> values[row % count])
                .toArray(double[][]::new))
        .with(Column.numeric("own", random.doubles(count * size).toArray()));
  }

  private Table holed(Table truth) {
    return truth.without(Cells.where(truth, (row, j) -> random.nextDouble() < 0.2));
  }

  @Test
  void aHoleGetsTheValueOfTheRowsThatShareItsRareValues() {
    Table truth = groups(60, 10);
    Table table = holed(truth);
    Table filled =
        CATALOGUE.method("auto:members=mean").fit(table, context).fill(table, context).table();
    double miss =
        Arrays.stream(table.column(0).missingRows())
            .filter(row -> !table.isMissing(row, 1) || !table.isMissing(row, 2))
            .mapToDouble(row -> Math.abs(filled.value(row, 0) - truth.value(row, 0)))
            .average()
            .orElseThrow();
    // The mean misses a uniform value by a quarter.
    assertTrue(miss < 0.02, "missed by " + miss);
  }

  @Test
  void aRowThatSharesNoValueKeepsItsGuess() {
    Table table = holed(groups(60, 10));
    Table stranger =
        Table.ofRows(new double[] {Double.NaN, 0.5, 0.5}).with(Column.numeric("own", 0.5));
    Fills fills = CATALOGUE.method("auto:members=mean").fit(table, context).fill(stranger, context);
    // The mean is that of the rows without their repeats.
    assertEquals(table.column(0).mean(), fills.table().value(0, 0), 0.005);
  }

  @Test
  void valuesThatRepeatByChanceLinkNothing() {
    for (int levels : new int[] {2, 12, 40, 300}) {
      double[][] rows = new double[1000][];
      Arrays.setAll(rows, row -> random.ints(8, 0, levels).asDoubleStream().toArray());
      assertEquals(Linkage.NONE, Linkage.learn(holed(Table.ofRows(rows)), column -> true, context));
    }
  }

  @Test
  void aHeldOutRowIsNotLinkedToItself() {
    // Where its partner lacks the cell, no training row can give it.
    Table table = holed(groups(300, 2));
    int asked = 0;
    int close = 0;
    for (PutBack putBack : CATALOGUE.method("auto:members=mean").fit(table, context).putBacks()) {
      for (int row : putBack.asked().rows(0)) {
        double truth = putBack.truth().value(row, 0);
        boolean alone =
            Arrays.stream(table.column(0).values()).filter(value -> value == truth).count() == 1;
        if (alone) {
          asked++;
          close +=
              Math.abs(putBack.fills().table().value(row, 0) - table.column(0).mean()) < 0.05
                  ? 1
                  : 0;
        }
      }
    }
    assertTrue(asked > 20);
    assertEquals(asked, close);
  }

  @Test
  void aRestoredModelLinksAsTheFittedOneDid() {
    Table truth = groups(60, 10);
    Method auto = CATALOGUE.method("auto:members=mean");
    FittedImputer fitted = auto.fit(holed(truth), context);
    State state = fitted.save(false, context).orElseThrow();
    Table others = holed(truth);
    assertTrue(state.rows() > 0);
    assertEquals(
        fitted.fill(others, context).table(),
        auto.restore(state, context).fill(others, context).table());
  }
}
