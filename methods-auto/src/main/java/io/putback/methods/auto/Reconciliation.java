package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;

/**
 * Moves a row's fills the least way that makes its relations hold, each in proportion to how unsure
 * it is: a Kalman update for each relation in turn. A lone hole in an exact relation gets its exact
 * value.
 */
final class Reconciliation {
  private final List<Relation> relations;
  private final int[] columns;
  private final double[] variances;

  /**
   * {@code variances} are those of the fills' errors, by column, and are positive where there is a
   * relation.
   */
  Reconciliation(List<Relation> relations, double[] variances) {
    this.relations = relations;
    this.variances = variances;
    columns =
        relations.stream()
            .flatMapToInt(relation -> Arrays.stream(relation.columns()))
            .distinct()
            .sorted()
            .toArray();
  }

  Fills apply(Table table, Fills blended, Context context) {
    if (relations.isEmpty()) {
      return blended;
    }
    Fills.Builder fills = Fills.of(table);
    RowBlocks.forEach(
        table,
        context,
        row -> {
          for (int j = 0; j < table.columnCount(); j++) {
            if (table.isMissing(row, j)) {
              fills.copy(row, j, blended, row, j);
            }
          }
          reconcile(table, row, blended, fills);
        });
    return fills.build();
  }

  private void reconcile(Table table, int row, Fills blended, Fills.Builder fills) {
    int[] holes = Arrays.stream(columns).filter(j -> table.isMissing(row, j)).toArray();
    double[] values = blended.table().row(row);
    double[][] covariance = new double[holes.length][holes.length];
    for (int a = 0; a < holes.length; a++) {
      covariance[a][a] = variances[holes[a]];
    }
    for (Relation relation : holes.length == 0 ? List.<Relation>of() : relations) {
      update(relation, holes, values, covariance);
    }
    for (int a = 0; a < holes.length; a++) {
      int j = holes[a];
      fills.set(row, j, values[j]);
      fills.setDoubt(
          row,
          j,
          blended.doubt(row, j) * Math.sqrt(Math.max(1e-12, covariance[a][a] / variances[j])));
    }
  }

  private void update(Relation relation, int[] holes, double[] values, double[][] covariance) {
    double[] slopes = Arrays.stream(holes).mapToDouble(relation::coefficient).toArray();
    double[] gains = new double[holes.length];
    double unsure = 0;
    double atFirst = 0;
    for (int a = 0; a < holes.length; a++) {
      for (int b = 0; b < holes.length; b++) {
        gains[a] += covariance[a][b] * slopes[b];
      }
      unsure += slopes[a] * gains[a];
      atFirst += slopes[a] * slopes[a] * variances[holes[a]];
    }
    double gap = relation.gap(values);
    // Earlier relations may already have said all that this one says.
    if (unsure <= 1e-9 * atFirst || Double.isNaN(gap)) {
      return;
    }
    for (int a = 0; a < holes.length; a++) {
      double share = gains[a] / (unsure + relation.variance());
      values[holes[a]] -= share * gap;
      for (int b = 0; b < holes.length; b++) {
        covariance[a][b] -= share * gains[b];
      }
    }
  }
}
