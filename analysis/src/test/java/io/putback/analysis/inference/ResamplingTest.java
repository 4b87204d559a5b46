package io.putback.analysis.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResamplingTest {
  /** The mean as a best guess, and a known value at random as a draw. */
  private static final Method PLAIN =
      new Method() {
        @Override
        public Set<Ability> abilities() {
          return Set.of(Ability.DRAWS);
        }

        @Override
        public FittedImputer fit(Table training, Context fitting) {
          double[] known = training.column(0).knownValues();
          return new FittedImputer() {
            @Override
            public Fills fill(Table table, Context context) {
              return filled(table, training.column(0)::mean);
            }

            @Override
            public Fills draw(Table table, Context context) {
              RandomGenerator random = context.random();
              return filled(table, () -> known[random.nextInt(known.length)]);
            }
          };
        }
      };

  private static final Regression MEAN = Regression.of("y ~ 1");

  private static Fills filled(Table table, DoubleSupplier value) {
    Fills.Builder fills = Fills.of(table);
    Arrays.stream(table.column(0).missingRows())
        .forEach(row -> fills.set(row, 0, value.getAsDouble()));
    return fills.build();
  }

  /**
   * Half is missing, so the mean's error is the known cells' deviation over the root of their
   * count.
   */
  private static Table halfKnown(int rows) {
    RandomGenerator random = new SplittableRandom(1);
    return Table.of(
        Column.numeric(
            "y",
            IntStream.range(0, rows)
                .mapToDouble(row -> row % 2 == 0 ? random.nextGaussian() : Double.NaN)
                .toArray()));
  }

  @Test
  void everyKindOfBootstrapCountsOnlyTheKnownCells() {
    Table table = halfKnown(200);
    double se = table.column(0).deviation() / 10;
    for (Bootstrap kind :
        List.of(
            Bootstrap.of(2000),
            new Bootstrap(2000, true, true),
            new Bootstrap(2000, true, false))) {
      Coefficient mean = MEAN.bootstrap(table, PLAIN, kind, Context.seeded(0)).terms().get(0);
      assertEquals(se, mean.se(), 0.05 * se);
      assertEquals(table.column(0).mean() + 1.96 * se, mean.upper(), 0.25 * se);
      assertEquals(table.column(0).mean() - 1.96 * se, mean.lower(), 0.25 * se);
    }
  }

  @Test
  void theJackknifeMatchesAHandCalculation() {
    // Leaving out each row gives 4, 3.5, 1.5 and 3, whose squares about 3 sum to 3.5.
    Table table = Table.of(Column.numeric("y", 1, 2, 6, Double.NaN));
    Air.check(
        MEAN.jackknife(table, PLAIN, Context.seeded(0)).terms().get(0),
        1e-12,
        3,
        Math.sqrt(3.5 * 3 / 4),
        3);
  }

  @Test
  void aLongTableIsLeftOutInGroups() {
    Table table = halfKnown(5000);
    Coefficient mean = MEAN.jackknife(table, PLAIN, Context.seeded(0)).terms().get(0);
    assertEquals(99, mean.df());
    assertEquals(table.column(0).deviation() / 50, mean.se(), 0.003);
  }

  @Test
  void threadsChangeNothing() {
    assertEquals(
        MEAN.bootstrap(halfKnown(40), PLAIN, Bootstrap.of(50), Context.seeded(3).withThreads(1)),
        MEAN.bootstrap(halfKnown(40), PLAIN, Bootstrap.of(50), Context.seeded(3).withThreads(3)));
  }

  @Test
  void resamplesThatLackARareLabelAreLeftOutWithAWarning() {
    Table table =
        Table.of(
            Column.numeric("y", 1, 3, 2, 5, 4, 7, 9, 6),
            Column.categorical("g", "a", "a", "a", "a", "a", "a", "b", "b"));
    Journal journal = new Journal();
    Regression.of("y ~ g")
        .bootstrap(table, PLAIN, Bootstrap.of(100), Context.seeded(0).withListener(journal));
    assertEquals(1, journal.warnings().size());
    assertTrue(journal.warnings().get(0).contains("'gb' is constant"), journal.warnings().get(0));
  }
}
