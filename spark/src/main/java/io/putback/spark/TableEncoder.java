package io.putback.spark;

import io.putback.api.Column;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The way between rows of plain cells and tables with one model's columns and labels. */
final class TableEncoder {
  private final Table model;
  private final List<InputColumn> inputs;
  private final int[] places;
  private final List<Map<String, Integer>> labelsByKey = new ArrayList<>();

  /** {@code inputs} are the cells of a row; the model may use only some. */
  TableEncoder(Table model, List<InputColumn> inputs) {
    this.model = model;
    this.inputs = inputs;
    List<String> names = inputs.stream().map(InputColumn::name).toList();
    places = model.names().stream().mapToInt(names::indexOf).toArray();
    for (int j = 0; j < places.length; j++) {
      InputColumn input = inputs.get(places[j]);
      List<String> labels = model.column(j).labels();
      Map<String, Integer> index = new HashMap<>();
      for (int i = 0; i < labels.size(); i++) {
        int label = i;
        input.cell(labels.get(i)).ifPresent(cell -> index.putIfAbsent(input.key(cell), label));
      }
      labelsByKey.add(index);
    }
  }

  /** The place in a row of each of the model's columns. */
  int[] places() {
    return places;
  }

  /** The rows as a table. Labels that the model lacks follow its own. */
  Table table(List<@Nullable Object[]> rows) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < places.length; j++) {
      columns.add(model.column(j).hasLabels() ? labels(rows, j) : numbers(rows, j));
    }
    return Table.of(columns);
  }

  private Column numbers(List<@Nullable Object[]> rows, int j) {
    double[] values = new double[rows.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = rows.get(i)[places[j]] instanceof Double number ? number : Double.NaN;
    }
    return model.column(j).withValues(values);
  }

  private Column labels(List<@Nullable Object[]> rows, int j) {
    Column wanted = model.column(j);
    InputColumn input = inputs.get(places[j]);
    List<String> unseen = new ArrayList<>();
    Map<String, Integer> unseenByKey = new HashMap<>();
    Map<String, Integer> byCell = new HashMap<>();
    double[] values = new double[rows.size()];
    for (int i = 0; i < values.length; i++) {
      if (!(rows.get(i)[places[j]] instanceof String cell)) {
        values[i] = Double.NaN;
        continue;
      }
      Integer label = byCell.get(cell);
      if (label == null) {
        String key = input.key(cell);
        label = labelsByKey.get(j).getOrDefault(key, unseenByKey.get(key));
        if (label == null) {
          label = wanted.labels().size() + unseen.size();
          unseen.add(input.label(cell));
          unseenByKey.put(key, label);
        }
        byCell.put(cell, label);
      }
      values[i] = label;
    }
    if (unseen.isEmpty()) {
      return wanted.withValues(values);
    }
    unseen.addAll(0, wanted.labels());
    return Column.of(wanted.name(), wanted.type(), unseen, values);
  }

  /** A known or filled cell of the model's column {@code j}, as a plain cell. */
  Object cell(Table filled, int row, int j) {
    Column column = filled.column(j);
    return column.hasLabels()
        ? inputs.get(places[j]).cell(column.label(row)).orElseThrow()
        : (Object) column.value(row);
  }
}
