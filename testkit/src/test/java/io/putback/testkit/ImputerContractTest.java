package io.putback.testkit;

import static io.putback.testkit.Verdict.assertBreaks;
import static io.putback.testkit.Verdict.broken;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Ability;
import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Method;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ImputerContractTest {
  private static final String ROUND_TRIP = "gives the same results after it is saved and restored";

  private record Subject(Set<Ability> abilities, Method method) implements Imputer, Verdict.Named {
    @Override
    public FittedImputer fit(Table training, Settings settings, Context context) {
      return method.fit(training, context);
    }

    @Override
    public FittedImputer refine(
        Table training, FittedImputer start, Settings settings, Context context) {
      return method.refine(training, start, context);
    }
  }

  private static Imputer subject(Method method, Ability... abilities) {
    return new Subject(Set.of(abilities), method);
  }

  private static Fills fillWith(Table table, IntToDoubleFunction ofRow) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < table.columnCount(); j++) {
      for (int row : table.column(j).missingRows()) {
        fills.set(row, j, ofRow.applyAsDouble(row));
      }
    }
    return fills.build();
  }

  @Test
  void aSoundImputerPassesWithEveryAbilityAndWithNone() {
    assertEquals(List.of(), broken(subject(new AverageMethod(), Ability.values())));
    assertEquals(List.of(), broken(subject(new AverageMethod())));
  }

  @Test
  void aHoleLeftOrFilledWithInfinityFails() {
    assertBreaks(
        "fills every hole and keeps every known cell",
        subject((training, c) -> (table, d) -> fillWith(table, row -> 1 / 0.0)));
  }

  @Test
  void aChangedKnownCellFails() {
    Method zeroing =
        (training, c) ->
            (table, d) ->
                fillWith(table.without(Cells.where(table, (row, j) -> row == 0)), row -> 1);
    assertEquals(List.of("fills every hole and keeps every known cell"), broken(subject(zeroing)));
  }

  @Test
  void aLabelThatDoesNotExistFails() {
    assertBreaks(
        "fills a mixed table, and new rows",
        subject((training, c) -> (table, d) -> fillWith(table, row -> 0.5), Ability.LABELS));
  }

  @Test
  void aFitThatDependsOnThreadsFails() {
    assertEquals(
        List.of("gives the same result with any thread count"),
        broken(subject((training, c) -> (table, d) -> fillWith(table, row -> c.threads()))));
  }

  @Test
  void fillsThatDependOnPositionOrOnOtherRowsFail() {
    List<String> expected = List.of("fills a row alike whatever rows come with it");
    assertEquals(
        expected, broken(subject((training, c) -> (table, d) -> fillWith(table, row -> row + 1))));
    assertEquals(
        expected,
        broken(subject((training, c) -> (table, d) -> fillWith(table, row -> table.rowCount()))));
  }

  @Test
  void stateSharedBetweenCallsFails() {
    Method counting =
        (training, c) -> {
          AtomicInteger calls = new AtomicInteger();
          return (table, d) -> fillWith(table, row -> calls.incrementAndGet());
        };
    assertBreaks("fills from several threads at once", subject(counting));
  }

  @Test
  void stateThatTheFirstCallSetsUpUnguardedFails() {
    Method lazy =
        (training, c) -> {
          AtomicBoolean begun = new AtomicBoolean();
          AtomicInteger learned = new AtomicInteger();
          // Another caller ends the wait at once; a lone one waits only for the ordinary table.
          CountDownLatch overtaken = new CountDownLatch(training.rowCount() == 36 ? 1 : 0);
          return (table, d) -> {
            if (!begun.getAndSet(true)) {
              assertDoesNotThrow(() -> overtaken.await(500, TimeUnit.MILLISECONDS));
              learned.set(1);
            }
            int value = 1 + learned.get();
            overtaken.countDown();
            return fillWith(table, row -> value);
          };
        };
    assertEquals(List.of("fills from several threads at once"), broken(subject(lazy)));
  }

  @Test
  void fillsThatDependOnAColumnsPositionFail() {
    Method positional =
        (training, c) ->
            (table, d) -> {
              Fills.Builder fills = Fills.of(table);
              for (int j = 0; j < table.columnCount(); j++) {
                for (int row : table.column(j).missingRows()) {
                  fills.set(row, j, 1 + 3 * j);
                }
              }
              return fills.build();
            };
    assertEquals(List.of("learns from columns in any order"), broken(subject(positional)));
  }

  @Test
  void theMeanDoesNotCoverForHolesLeftInNewRows() {
    Method trainingOnly =
        (training, c) ->
            (table, d) -> fillWith(table, row -> table.equals(training) ? 1 : Double.NaN);
    assertBreaks("fills a mixed table, and new rows", subject(trainingOnly));
    assertBreaks("fills holes after training on none", subject(trainingOnly));
  }

  @Test
  void theMeanDoesNotCoverForArithmeticThatBreaksDown() {
    Method dividing =
        (training, c) -> (table, d) -> fillWith(table, row -> training.has("copy") ? 0.0 / 0.0 : 1);
    assertEquals(List.of("survives collinear columns"), broken(subject(dividing)));
  }

  @Test
  void aMethodThatTripsOverAnUnseenLabelFails() {
    // Such a label reaches the method as one more hole.
    int usualHoles = Tables.ordinary(14, 2).column("size").missingCount();
    Method tripping =
        (training, c) ->
            (table, d) ->
                table.rowCount() == 14 && table.column("size").missingCount() > usualHoles
                    ? Fills.of(table).build()
                    : new AverageMethod().fit(training, c).fill(table, d);
    assertEquals(
        List.of("keeps a label that it never saw"), broken(subject(tripping, Ability.LABELS)));
  }

  @Test
  void modelsOnlyForColumnsWithTrainingHolesFail() {
    Method lazy =
        (training, c) -> (table, d) -> fillWith(table, row -> 1 + 1 / training.missingCount());
    assertEquals(List.of("fills holes after training on none", ROUND_TRIP), broken(subject(lazy)));
  }

  @Test
  void eachAwkwardTableIsReportedByName() {
    Tables.awkward()
        .forEach(
            (oddity, awkward) -> {
              Method choking =
                  (training, context) -> {
                    assertNotEquals(awkward, training);
                    return new AverageMethod().fit(training, context);
                  };
              assertTrue(awkward.missingCount() > 0, oddity);
              assertEquals(List.of("survives " + oddity), broken(subject(choking, Ability.LABELS)));
            });
  }

  @Test
  void abilitiesThatAreDeclaredButNotKeptFail() {
    Method hollow =
        new Method() {
          @Override
          public FittedImputer fit(Table training, Context context) {
            return new FittedImputer() {
              @Override
              public Fills fill(Table table, Context context) {
                return fillWith(table, row -> 0);
              }

              @Override
              public Fills draw(Table table, Context context) {
                return fill(table, context);
              }

              @Override
              public double[][] memberships(Table table, Context context) {
                return new double[table.rowCount()][2];
              }
            };
          }

          @Override
          public FittedImputer refine(Table training, FittedImputer start, Context context) {
            throw new UnsupportedOperationException();
          }
        };
    assertEquals(
        List.of(
            ROUND_TRIP,
            "draws values that follow the seed",
            "gives each row memberships that sum to one",
            "refines another method's fills"),
        broken(subject(hollow, Ability.values())));
  }

  /** Fills with a third, which its state keeps in full or only as a float. */
  private record Saving(boolean exact) implements Imputer, Verdict.Named {
    @Override
    public FittedImputer fit(Table training, Settings settings, Context context) {
      return new FittedImputer() {
        @Override
        public Fills fill(Table table, Context context) {
          return fillWith(table, row -> 1.0 / 3);
        }

        @Override
        public Optional<State> save(boolean draws, Context context) {
          return Optional.of(State.of("fill", exact ? 1.0 / 3 : 1f / 3));
        }
      };
    }

    @Override
    public FittedImputer restore(State state, Settings settings, Context context) {
      return (table, ignored) -> fillWith(table, row -> state.get("fill", Double.class));
    }
  }

  @Test
  void aStateThatLosesDigitsFails() {
    assertEquals(List.of(), broken(new Saving(true)));
    assertEquals(List.of(ROUND_TRIP), broken(new Saving(false)));
  }
}
