package io.putback.methods.nn;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.association.Associations;
import io.putback.kernels.association.LabelAssociation;
import io.putback.kernels.neighbours.NeighbourSearch;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What {@code wnnsel} knows of its training rows.
 *
 * @param donors the rows with their holes, and the search that {@code gaps} asks for
 * @param completed the same rows after a five-neighbour fill, from which associations come
 * @param association the measure for two label columns
 * @param gaps how a donor's holes enter its distance
 */
record Evidence(Donors donors, Table completed, LabelAssociation association, Gaps gaps) {
  private static final int FIRST_NEIGHBOURS = 5;

  /** Enough to know a correlation to about 0.02. */
  private static final int MOST_ROWS = 3000;

  /** The two ways to compare a row with an incomplete donor. */
  enum Gaps {
    FILLED,
    /** A donor that lacks the columns that matter then looks near, whatever they would hold. */
    SKIPPED
  }

  static Evidence of(Donors donors, LabelAssociation association, Gaps gaps, Context context) {
    Table table = donors.table();
    donors.announce(table.missingCount(), context);
    Table filled =
        PlainModel.nearest(donors, FIRST_NEIGHBOURS).fill(table, context.silent()).table();
    Table completed = new Averages(table).complete(filled);
    return new Evidence(donors, completed, association, gaps).holding(table, completed);
  }

  /** The same kind of evidence from other rows. */
  Evidence holding(Table rows, Context context) {
    return of(donors.holding(rows), association, gaps, context.silent());
  }

  /** The same, where their first fill is at hand. */
  Evidence holding(Table rows, Table filled) {
    Geometry geometry = donors.geometry();
    NeighbourSearch search = geometry.search(gaps == Gaps.FILLED ? filled : rows, rows);
    return new Evidence(new Donors(rows, geometry, search), filled, association, gaps);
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

  /** The associations among some of the rows. */
  Associations associations(IntPredicate included) {
    int[] rows =
        IntStream.range(0, completed.rowCount()).filter(included).limit(MOST_ROWS).toArray();
    return new Associations(completed.rows(rows), association);
  }
}
