package io.putback.evaluation.draws;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import io.putback.evaluation.residuals.FilledCell;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One completion of a table, in which the method fills what is left after every round of draws. */
final class DrawRounds {
  /** A row with more holes than this draws several in each of the later rounds. */
  private static final int MOST_ROUNDS = 8;

  private final Table table;
  private final Context context;
  private final double[][] values;

  /** By column and row, the round in which a hole is drawn. */
  private final byte[][] turns;

  /** For each row, the number of rounds that it takes part in. */
  private final int[] lengths;

  DrawRounds(Table table, Context context) {
    this.table = table;
    this.context = context;
    values = table.columns().stream().map(Column::values).toArray(double[][]::new);
    turns = new byte[table.columnCount()][table.rowCount()];
    lengths = new int[table.rowCount()];
    RandomGenerator random = context.derive("order").random();
    int[] holes = new int[table.columnCount()];
    for (int row = 0; row < lengths.length; row++) {
      int count = 0;
      for (int j = 0; j < holes.length; j++) {
        if (table.isMissing(row, j)) {
          int place = random.nextInt(++count);
          holes[count - 1] = holes[place];
          holes[place] = j;
        }
      }
      for (int drawn = 0; drawn < count; lengths[row]++) {
        for (int until = drawnAfter(lengths[row] + 1, count); drawn < until; drawn++) {
          turns[holes[drawn]][row] = (byte) lengths[row];
        }
      }
    }
  }

  /** The first rounds are the smallest, since their draws tell the most about the rest. */
  private static int drawnAfter(int rounds, int holes) {
    return Math.max(rounds, holes * rounds * rounds / (MOST_ROUNDS * MOST_ROUNDS));
  }

  Fills run(FittedImputer fitted, DrawModel model) {
    List<ColumnDraws.Drawer> drawers =
        model.drawers(table, context.acrossParts().derive("parameters"));
    int rounds = Arrays.stream(lengths).max().orElse(0);
    for (int round = 0; round < rounds; round++) {
      draw(round, fitted, drawers);
    }
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < values.length; j++) {
      for (int row : table.column(j).missingRows()) {
        fills.set(row, j, values[j][row]);
      }
    }
    return fills.build();
  }

  private void draw(int round, FittedImputer fitted, List<ColumnDraws.Drawer> drawers) {
    int[] rows = IntStream.range(0, lengths.length).filter(row -> lengths[row] > round).toArray();
    Table given =
        Table.of(
            IntStream.range(0, values.length)
                .mapToObj(
                    j ->
                        table
                            .column(j)
                            .withValues(
                                Arrays.stream(rows).mapToDouble(row -> values[j][row]).toArray()))
                .toList());
    Fills guesses = fitted.fill(given, round == 0 ? context : context.silent());
    context.forEach(
        values.length,
        j -> {
          RandomGenerator random = context.derive(round).derive(j).random();
          for (int i : given.column(j).missingRows()) {
            if (turns[j][rows[i]] == round && !guesses.table().isMissing(i, j)) {
              values[j][rows[i]] =
                  drawers.get(j).draw(new FilledCell(given, guesses, i, j), random);
            }
          }
        });
  }
}
