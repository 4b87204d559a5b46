package io.putback.methods.regression.chain;

import static io.putback.methods.regression.Fixtures.CATALOGUE;
import static io.putback.methods.regression.Fixtures.CONTEXT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Listener;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.methods.regression.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainTest {
  private static final Table TABLE = Fixtures.mixed(120);

  private final List<String> unsettled = new ArrayList<>();
  private final List<double[]> traces = new ArrayList<>();
  private final Context listening =
      CONTEXT.withListener(
          new Listener() {
            @Override
            public void notConverged(String message) {
              unsettled.add(message);
            }

            @Override
            public void traced(String name, double[] values) {
              traces.add(values);
            }
          });

  /** Adds 1 to every fill at every visit, and notes the visits. */
  private static final class Climber extends ChainedImputer {
    final List<String> visits = new ArrayList<>();

    Climber() {
      super(2, 0, 50);
    }

    @Override
    public String name() {
      return "climber";
    }

    @Override
    public String summary() {
      return "never settles";
    }

    @Override
    protected List<Parameter<?>> learnerParameters() {
      return List.of();
    }

    @Override
    protected ColumnLearner learner(
        Table training, FittedImputer start, Settings settings, boolean draws) {
      return (step, context) -> {
        visits.add(step.column().name());
        return new ColumnModel() {
          @Override
          public void fill(WorkingTable data, Context unused) {
            for (int row : data.holes(step.target())) {
              data.set(row, step.target(), data.values(step.target())[row] + 1);
            }
          }

          @Override
          public long bytes() {
            return 1;
          }
        };
      };
    }
  }

  private final Climber climber = new Climber();
  private final Catalogue catalogue = CATALOGUE.with(climber);
  private final Table small =
      Table.ofRows(
          new double[] {Double.NaN, 1, 1},
          new double[] {Double.NaN, 2, Double.NaN},
          new double[] {1, 3, 2},
          new double[] {3, 6, 3});

  @Test
  void visitsTheColumnsWithFewestHolesFirstAndWarnsIfCutOff() {
    FittedImputer fitted = catalogue.method("climber").fit(small, listening);
    assertEquals(2 + 2, fitted.fill(small, CONTEXT).table().value(0, 0));
    assertEquals(List.of("x3", "x1", "x3", "x1"), climber.visits);
    // Each of three fills moves by 1, in columns with variances 1, 1 and 2/3.
    assertArrayEquals(new double[] {3.5 / 3, 3.5 / 3}, traces.get(0), 1e-12);
    assertEquals(1, unsettled.size());
    assertTrue(unsettled.get(0).contains("climber had not settled after 2 iterations"));
  }

  @Test
  void oneSweepFromAStartIsNoCauseForAWarning() {
    FittedImputer start = Fixtures.fit("constant:value=10", small);
    FittedImputer refined =
        catalogue.method("climber:iterations=1").refine(small, start, listening);
    assertEquals(11, refined.fill(small, CONTEXT).table().value(0, 0));
    assertEquals(11, refined.fill(small.rows(1), CONTEXT).table().value(0, 2));
    assertEquals(List.of(), unsettled);
  }

  @Test
  void theStartCanBeNamed() {
    FittedImputer fitted =
        catalogue.method("climber:iterations=3,start=(constant:value=10)").fit(small, CONTEXT);
    assertEquals(13, fitted.fill(small, CONTEXT).table().value(0, 0));
  }

  @Test
  void aColumnWithoutHolesIsLearnedOnceAndOnlyWhenNeeded() {
    FittedImputer fitted = catalogue.method("climber:iterations=1").fit(small, CONTEXT);
    fitted.fill(small.rows(0), CONTEXT);
    assertEquals(List.of("x3", "x1"), climber.visits);
    Table later = Table.ofRows(new double[] {1, Double.NaN, 1});
    CONTEXT
        .withThreads(4)
        .forEach(8, i -> assertEquals(3 + 1, fitted.fill(later, CONTEXT).table().value(0, 1)));
    assertEquals(List.of("x3", "x1", "x2"), climber.visits);
  }

  @Test
  void stopsByItselfOnceTheFillsSettle() {
    CATALOGUE.method("regression").fit(TABLE, listening);
    double[] moves = traces.get(0);
    assertTrue(moves.length < 20 && moves[moves.length - 1] < 1e-3, Arrays.toString(moves));
    assertEquals(List.of(), unsettled);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "regression",
        "pmm",
        "irmi",
        "cart",
        "forest:trees=5",
        "boost:trees=10",
        "kernel-ridge"
      })
  void newRowsReplayTheRunEvenIfItsModelsWereLetGo(String spec) {
    Configured<Imputer> method = CATALOGUE.configure(Imputer.class, spec);
    FittedImputer start = Fixtures.fit("mean", TABLE);
    for (long memory : new long[] {0, Long.MAX_VALUE}) {
      FittedImputer fitted =
          ((ChainedImputer) method.provider())
              .refine(TABLE, start, method.settings(), memory, CONTEXT);
      Table whole = fitted.fill(TABLE, CONTEXT).table();
      for (int row = 0; row < 30; row++) {
        assertEquals(whole.rows(row), fitted.fill(TABLE.rows(row), CONTEXT.derive(row)).table());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"regression", "pmm", "irmi", "cart", "forest:trees=10"})
  void drawsForAnEmptyRowKeepTheColumnsSpreadAndCorrelation(String spec) {
    // Both have variance 2, and their covariance is 1.
    Table training =
        Fixtures.rows(
            1500,
            random -> {
              double shared = random.nextGaussian();
              return new double[] {shared + random.nextGaussian(), shared + random.nextGaussian()};
            });
    Table empty = training.without(Cells.where(training, (row, column) -> true));
    Table drawn = Fixtures.fit(spec, training).draw(empty, CONTEXT).table();
    assertEquals(Math.sqrt(2), drawn.column(0).deviation(), 0.2);
    assertEquals(
        1,
        IntStream.range(0, 1500)
            .mapToDouble(row -> drawn.value(row, 0) * drawn.value(row, 1))
            .average()
            .orElseThrow(),
        0.3);
  }
}
