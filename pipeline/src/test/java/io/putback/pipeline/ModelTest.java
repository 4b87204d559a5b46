package io.putback.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Journal;
import io.putback.api.Listener;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ModelTest {
  private static final Context QUIET = Context.seeded(0).silent();
  private final RandomGenerator random = new SplittableRandom(1);

  private Table table(int rows, int... holed) {
    Table truth =
        Table.ofRows(
            Stream.generate(() -> random.doubles(3).toArray())
                .limit(rows)
                .toArray(double[][]::new));
    return truth.without(
        Cells.where(truth, (row, j) -> row % 4 == 0 && Arrays.binarySearch(holed, j) >= 0));
  }

  @Test
  void theEstimateDoesNotDependOnEarlierCalls() {
    Table training = table(200);
    List<Table> tables =
        List.of(table(40, 0), table(40, 0, 1), table(40, 0, 2), table(40, 0, 1, 2));
    Method sum =
        (rows, fitting) ->
            (table, context) -> {
              Fills.Builder fills = Fills.of(table);
              for (int j = 0; j < 3; j++) {
                for (int row : table.column(j).missingRows()) {
                  fills.set(row, j, Arrays.stream(table.row(row)).filter(Double::isFinite).sum());
                }
              }
              return fills.build();
            };
    Model used = Pipeline.of(sum).train(training, QUIET);
    for (int i : new int[] {3, 0, 1, 2, 0, 3}) {
      Imputation alone = Pipeline.of(sum).train(training, QUIET).impute(tables.get(i));
      Imputation after = used.impute(tables.get(i));
      assertEquals(
          alone.error("x1").orElseThrow().range(), after.error("x1").orElseThrow().range());
      assertEquals(alone.interval(0, "x1"), after.interval(0, "x1"));
    }
  }

  @Test
  void aCallWithItsOwnContextIsNeitherHeardNorCancelledByTheTrainingListener() {
    AtomicBoolean over = new AtomicBoolean();
    Journal training =
        new Journal(
            new Listener() {
              @Override
              public boolean cancelled() {
                return over.get();
              }
            });
    Method noisy =
        (rows, fitting) -> {
          fitting.warn("seed " + fitting.seed());
          return Methods.MEAN.fit(rows, fitting);
        };
    Model model = Pipeline.of(noisy).train(table(50), Context.seeded(7).withListener(training));
    over.set(true);
    Journal call = new Journal();
    model.impute(table(8, 0), Context.seeded(1).withListener(call));
    assertEquals(List.of("seed 7"), call.warnings());
    assertEquals(List.of(), training.warnings());
    assertEquals(List.of("seed 7"), model.draw(table(8, 0), 1, QUIET).get(0).warnings());
  }
}
