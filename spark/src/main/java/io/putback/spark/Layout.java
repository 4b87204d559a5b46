package io.putback.spark;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The way between rows of plain cells and tables with one fit's columns and labels. */
final class Layout {
  private final List<Fit.Sampled> columns;
  private final int[] places;
  private final List<Map<String, Integer>> indexes = new ArrayList<>();

  /** {@code features} are the cells of a row; the fit may use only some. */
  Layout(Fit fit, List<Feature> features) {
    columns = fit.sample();
    places = fit.features().stream().mapToInt(features::indexOf).toArray();
    for (Fit.Sampled column : columns) {
      Map<String, Integer> index = new HashMap<>();
      column.labels().forEach(label -> index.put(label, index.size()));
      indexes.add(index);
    }
  }

  /** A label that the fit does not know reads as a hole. */
  Table table(List<@Nullable Object[]> rows, Context context) {
    List<Column> table = new ArrayList<>();
    for (int j = 0; j < places.length; j++) {
      Fit.Sampled column = columns.get(j);
      double[] values = new double[rows.size()];
      boolean unseen = false;
      for (int i = 0; i < values.length; i++) {
        Object cell = rows.get(i)[places[j]];
        Object value = cell instanceof String label ? indexes.get(j).get(label) : cell;
        values[i] = value instanceof Number number ? number.doubleValue() : Double.NaN;
        unseen |= cell != null && value == null;
      }
      if (unseen) {
        context.warn(
            "Column '"
                + column.name()
                + "' has labels that the training table lacks; they are kept, but do not help to fill their rows.");
      }
      table.add(Column.of(column.name(), column.kind().type(), column.labels(), values));
    }
    return Table.of(table);
  }

  /**
   * Fills the null cells of the fit's columns, in place. The imputer is asked for only if there is
   * one.
   */
  void fill(List<@Nullable Object[]> rows, Supplier<FittedImputer> imputer, Context context) {
    List<@Nullable Object[]> holed = rows.stream().filter(this::hasHole).toList();
    if (holed.isEmpty()) {
      return;
    }
    Table filled = imputer.get().fill(table(holed, context), context).table();
    for (int j = 0; j < places.length; j++) {
      Column column = filled.column(j);
      for (int i = 0; i < holed.size(); i++) {
        if (holed.get(i)[places[j]] == null && !column.isMissing(i)) {
          holed.get(i)[places[j]] = column.hasLabels() ? column.label(i) : (Object) column.value(i);
        }
      }
    }
  }

  private boolean hasHole(@Nullable Object[] cells) {
    for (int place : places) {
      if (cells[place] == null) {
        return true;
      }
    }
    return false;
  }
}
