package io.putback.kernels.series;

import io.putback.api.Cells;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Roles;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Copies of a table that each lack some further runs of cells, for a fit to put back.
 *
 * @param truth the table, or of a long one some whole units or stretches
 */
public record GapFolds(Table truth, Timeline line, List<Cells> deletions) {
  /** More would leave the questions with clearly less to go on than the real holes have. */
  private static final double SHARE = 0.07;

  private static final int MOST_ROWS = 20_000;

  /**
   * Enough folds for about {@code cells} questions in each column, but no more than {@code most}.
   */
  public static GapFolds plan(
      Table table, Roles roles, Timeline whole, int cells, int most, RandomGenerator random) {
    int[] rows = whole.sample(MOST_ROWS, random);
    // A constant that its unit knows is copied, which needs no trial.
    UnitRules rules = UnitRules.in(table, roles, whole);
    Table copied = rules.copied(table, whole);
    Table truth = rows.length == table.rowCount() ? copied : copied.rows(rows);
    Timeline line = rows.length == table.rowCount() ? whole : whole.within(rows);
    GapDeletion deletion =
        new GapDeletion(
            truth, line, j -> !roles.columns().contains(table.column(j).name()), random);
    rules.constants().forEach(name -> deletion.byWholeUnits(table.indexOf(name)));
    boolean complete = truth.missingCount() == 0;
    int count = Math.min(most, Math.max(2, (int) Math.ceil(cells / (SHARE * rows.length))));
    List<Cells> deletions = new ArrayList<>();
    for (int fold = 0; fold < count; fold++) {
      deletions.add(deletion.next(SHARE, complete ? SHARE : SHARE / 4));
    }
    return new GapFolds(truth, line, deletions.stream().filter(gone -> gone.count() > 0).toList());
  }

  /** The table that a fold is fitted on, and fills. */
  public Table queries(int fold) {
    return truth.without(deletions.get(fold));
  }

  /**
   * Pairs a fold's fills with the truth. It keeps the rows that are asked, in the timeline's order,
   * and the row after each run of them, so that a run is a block of rows.
   */
  public PutBack answer(int fold, Fills fills) {
    Cells asked = deletions.get(fold);
    boolean[] wanted = new boolean[truth.rowCount()];
    for (int j = 0; j < truth.columnCount(); j++) {
      Arrays.stream(asked.rows(j)).forEach(row -> wanted[row] = true);
    }
    int[] rows =
        IntStream.range(0, line.size())
            .filter(at -> wanted[line.row(at)] || (at > 0 && wanted[line.row(at - 1)]))
            .map(line::row)
            .toArray();
    Table part = truth.rows(rows);
    Cells cells = Cells.where(part, (row, j) -> asked.contains(rows[row], j));
    Table queries = part.without(cells);
    Fills.Builder answers = Fills.of(queries);
    for (int j = 0; j < queries.columnCount(); j++) {
      int from = fills.table().indexOf(queries.column(j).name());
      for (int row : queries.column(j).missingRows()) {
        answers.copy(row, j, fills, rows[row], from);
      }
    }
    return new PutBack(part, cells, queries, answers.build());
  }
}
