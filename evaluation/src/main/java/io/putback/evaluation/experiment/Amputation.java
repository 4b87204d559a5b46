package io.putback.evaluation.experiment;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Listener;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Sample;
import io.putback.api.Table;
import java.util.List;

/**
 * One true table and its deleted cells, which every method gets alike.
 *
 * @param truth the true table
 * @param deleted the cells to guess
 * @param rate the pattern's rate, or the share that it deleted
 * @param context the seed of the methods and metrics
 */
record Amputation(Sample truth, Cells deleted, double rate, Context context) {
  /**
   * The seed comes from the pattern's name and not from its spec, so a pattern that nests its holes
   * across rates does so within a replicate.
   */
  static Amputation make(
      Sample truth, Configured<MissingnessPattern> pattern, Listener listener, Context context) {

    Context own =
        context.derive("pattern").derive(pattern.provider().name()).withRoles(truth.roles());
    // Patterns spare an ignored column.
    Table table =
        Table.of(
            truth.table().columns().stream()
                .map(
                    column ->
                        truth.roles().columns().contains(column.name())
                            ? Column.of(
                                column.name(), ColumnType.IGNORED, List.of(), column.values())
                            : column)
                .toList());
    Cells chosen =
        pattern
            .provider()
            .choose(table, pattern.settings(), own.derive("holes").withListener(listener));
    // A cell with no true value cannot be scored, whatever a third party's pattern chose.
    Cells deleted =
        Cells.where(
            table,
            (row, column) ->
                chosen.contains(row, column)
                    && !table.isMissing(row, column)
                    && table.column(column).type() != ColumnType.IGNORED);
    return new Amputation(truth, deleted, rate(pattern, table, deleted), own);
  }

  private static double rate(Configured<MissingnessPattern> pattern, Table table, Cells deleted) {
    if (PatternSpecs.hasRate(pattern.spec())) {
      for (Parameter<?> parameter : pattern.provider().parameters()) {
        if (parameter.name().equals("rate")
            && pattern.settings().find(parameter).orElse(null) instanceof Number rate) {
          return rate.doubleValue();
        }
      }
    }
    long known =
        table.columns().stream()
            .filter(column -> column.type() != ColumnType.IGNORED)
            .mapToLong(Column::knownCount)
            .sum();
    return (double) deleted.count() / Math.max(known, 1);
  }
}
