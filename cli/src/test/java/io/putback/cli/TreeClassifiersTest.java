package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The classifiers that borrow a method's trees, which only a module with every method can run. */
class TreeClassifiersTest {
  private static final Catalogue CATALOGUE = Catalogue.load();
  private static final int ROWS = 600;
  private static final double[] X = new SplittableRandom(1).doubles(ROWS).toArray();

  @Test
  void treesLearnABandThatNoLineSeparates() {
    IntPredicate band = row -> X[row] > 0.25 && X[row] < 0.75;
    assertTrue(score("mce:classifier=lda", band) > 0.2);
    assertEquals(0, score("mce:classifier=tree", band), 0.04);
    assertEquals(0, score("mce:classifier=forest", band), 0.04);
  }

  @Test
  void treesGiveChancesAndNeverSeeTheTestRowsClasses() {
    // On coin tosses a bare label scores 0.5, an even chance 0.25, and a leak 0.
    double[] coins = new SplittableRandom(2).doubles(ROWS).toArray();
    assertEquals(0.3, score("brier:classifier=tree", row -> coins[row] < 0.5), 0.08);
    assertEquals(0.3, score("brier:classifier=forest", row -> coins[row] < 0.5), 0.08);
  }

  private static double score(String spec, IntPredicate yes) {
    String[] classes =
        IntStream.range(0, ROWS)
            .mapToObj(row -> yes.test(row) ? "yes" : "no")
            .toArray(String[]::new);
    Table table =
        Table.of(
            Column.numeric("x", X),
            Column.numeric("noise", new SplittableRandom(3).doubles(ROWS).toArray()),
            Column.categorical("y", classes));
    Context context = Context.seeded(0);
    Trial trial =
        new Trial(
            Sample.of(table).withResponse("y", Map.of()),
            Cells.where(table, (row, column) -> false),
            CATALOGUE.method("mean"),
            context);
    Configured<Metric> metric = CATALOGUE.configure(Metric.class, spec);
    return metric.provider().score(trial, metric.settings(), context);
  }
}
