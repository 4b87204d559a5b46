package io.putback.methods.nn;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.association.Associations;
import io.putback.kernels.association.LabelAssociation;
import io.putback.kernels.neighbours.NeighbourSearch;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What {@code wnnsel} knows of its training rows.
 *
 * @param donors the rows with their holes, and the search that {@code gaps} asks for
 * @param completed the same rows after a five-neighbour fill, from which associations come
 * @param association the measure for two label columns
 * @param gaps how a donor's holes enter its distance
 * @param source gives one number to columns that code the same label column, and so go missing
 *     together
 */
record CompletedDonors(
    DonorPool donors,
    Table completed,
    LabelAssociation association,
    Gaps gaps,
    IntUnaryOperator source) {
  private static final int FIRST_NEIGHBOURS = 5;

  /** Enough to know a correlation to about 0.02. */
  private static final int MOST_ROWS = 3000;

  /** The ways to compare a row with an incomplete donor. */
  enum Gaps {
    /** Through the first fill. */
    FILLED,
    /** The same, and then through a fill by the tuned method itself. */
    REFILLED,
    /** A donor that lacks the columns that matter then looks near, whatever they would hold. */
    SKIPPED
  }

  static CompletedDonors of(
      DonorPool donors,
      LabelAssociation association,
      Gaps gaps,
      IntUnaryOperator source,
      Context context) {
    Table table = donors.table();
    donors.announce(table.missingCount(), context);
    Table filled =
        NeighbourModel.nearest(donors, FIRST_NEIGHBOURS).fill(table, context.silent()).table();
    Table completed = new MeanFill(table).complete(filled);
    return new CompletedDonors(donors, completed, association, gaps, source)
        .holding(table, completed);
  }

  /** Donors whose first fill is at hand. */
  static CompletedDonors given(
      DonorPool donors, Table completed, IntUnaryOperator source, Settings settings) {
    return new CompletedDonors(
            donors, completed, settings.get(WnnSel.ASSOCIATION), settings.get(WnnSel.GAPS), source)
        .holding(donors.table(), completed);
  }

  /** The same kind of evidence from other rows. */
  CompletedDonors holding(Table rows, Context context) {
    return of(donors.holding(rows), association, gaps, source, context.silent());
  }

  /** The same, where their first fill is at hand. */
  CompletedDonors holding(Table rows, Table filled) {
    ScaledDistance geometry = donors.geometry();
    NeighbourSearch search = geometry.search(gaps == Gaps.SKIPPED ? rows : filled, rows);
    return new CompletedDonors(
        new DonorPool(rows, geometry, search), filled, association, gaps, source);
  }

  /** A table with its holes taken from a complete one. */
  static Table overlay(Table table, Table complete) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < table.columnCount(); j++) {
      for (int row : table.column(j).missingRows()) {
        fills.set(row, j, complete.value(row, j));
      }
    }
    return fills.build().table();
  }

  /** The weight of each column in the distance for a target. */
  double[] weights(int target, ColumnWeighting emphasis, double[] strengths) {
    int own = source.applyAsInt(target);
    return emphasis.weights(completed, j -> source.applyAsInt(j) == own, strengths);
  }

  /** The associations among the first rows. */
  Associations associations() {
    int[] rows = IntStream.range(0, Math.min(completed.rowCount(), MOST_ROWS)).toArray();
    return new Associations(completed.rows(rows), association);
  }
}
