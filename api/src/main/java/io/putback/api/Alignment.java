package io.putback.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The usable columns of a training table, and the way from any table to their order and labels and
 * back.
 */
final class Alignment {
  private final List<Column> schema;

  private Alignment(List<Column> schema) {
    this.schema = schema;
  }

  static Alignment of(Table training, Context context) {
    List<Column> schema = new ArrayList<>();
    for (Column column : training.columns()) {
      if (column.type() == ColumnType.IGNORED) {
        continue;
      }
      if (column.knownCount() == 0) {
        context.warn(
            "Column '" + column.name() + "' has no known cell to learn from, so it is not filled.");
      } else {
        ColumnType type = column.hasLabels() ? ColumnType.CATEGORICAL : ColumnType.NUMERIC;
        schema.add(new Column(column.name(), type, column.labels(), new double[0]));
      }
    }
    return new Alignment(schema);
  }

  /** The table as the imputer must see it; the very same object if it is so already. */
  Table align(Table table, Context context) {
    List<Column> columns = new ArrayList<>();
    for (Column wanted : schema) {
      if (!table.has(wanted.name())) {
        throw new DataException(
            "The table to fill has no column '"
                + wanted.name()
                + "', which the training table has; add it, or ignore it in training.");
      }
      columns.add(align(table.column(wanted.name()), wanted, context));
    }
    return columns.equals(table.columns()) ? table : Table.of(columns);
  }

  private static Column align(Column column, Column wanted, Context context) {
    if (column.type() == wanted.type() && column.labels().equals(wanted.labels())) {
      return column;
    }
    if (column.knownCount() > 0
        && (column.hasLabels() != wanted.hasLabels() || column.type() == ColumnType.IGNORED)) {
      throw new DataException(
          "Column '"
              + column.name()
              + "' holds "
              + (wanted.hasLabels() ? "labels" : "numbers")
              + " in the training table but not in the table to fill; give it the same type in both.");
    }
    double[] values = column.values();
    if (wanted.hasLabels()) {
      int[] positions = positions(column.labels(), wanted.labels());
      SortedSet<String> unseen = new TreeSet<>();
      for (int row : column.knownRows()) {
        int position = positions[(int) values[row]];
        values[row] = position < 0 ? Double.NaN : position;
        if (position < 0) {
          unseen.add(column.label(row));
        }
      }
      if (!unseen.isEmpty()) {
        context.warn(
            "Column '"
                + column.name()
                + "' has labels that the training table lacks, such as '"
                + unseen.first()
                + "'; they are kept, but do not help to fill their rows.");
      }
    }
    return wanted.holding(values);
  }

  /** Carries the fills of the aligned table into the holes of the original. */
  Fills restore(Table table, Fills aligned) {
    List<Column> columns = new ArrayList<>(table.columns());
    double[][][] probabilities = new double[columns.size()][0][];
    float[][] doubts = new float[columns.size()][0];
    for (int j = 0; j < schema.size(); j++) {
      int index = table.indexOf(schema.get(j).name());
      Column column = table.column(index);
      Column filled = aligned.table().column(j);
      if (column.missingCount() == 0) {
        continue;
      }
      doubts[index] = aligned.doubts(j);
      if (column.type() == filled.type()
          && column.labels().equals(filled.labels())
          && column.isKeptIn(filled)) {
        columns.set(index, filled);
        probabilities[index] = aligned.stated(j);
      } else {
        Fills one = translate(column, aligned, j);
        columns.set(index, one.table().column(0));
        probabilities[index] = one.stated(0);
      }
    }
    return new Fills(Table.of(columns), probabilities, doubts);
  }

  /** Fills one column, whose labels grow by those of the training table that it lacks. */
  private static Fills translate(Column column, Fills aligned, int j) {
    Column filled = aligned.table().column(j);
    boolean sameKind =
        column.hasLabels() == filled.hasLabels() && column.type() != ColumnType.IGNORED;
    Set<String> union = new LinkedHashSet<>(sameKind ? column.labels() : List.of());
    union.addAll(filled.labels());
    List<String> labels = List.copyOf(union);
    int[] positions = positions(filled.labels(), labels);
    Fills.Builder fills =
        Fills.of(
            Table.of(
                new Column(
                    column.name(),
                    sameKind ? column.type() : filled.type(),
                    labels,
                    column.values())));
    for (int row : column.missingRows()) {
      if (filled.hasLabels()) {
        double[] chances = aligned.probabilities(row, j);
        double[] moved = new double[labels.size()];
        for (int label = 0; label < chances.length; label++) {
          moved[positions[label]] = chances[label];
        }
        // A tie must fall as it did, whatever the order of this table's labels.
        int chosen = positions[(int) filled.value(row)];
        moved[chosen] *= 1 + 1e-15;
        fills.setProbabilities(row, 0, moved);
      } else {
        fills.set(row, 0, filled.value(row));
      }
    }
    return fills.build();
  }

  private static int[] positions(List<String> labels, List<String> among) {
    Map<String, Integer> index = new HashMap<>();
    among.forEach(label -> index.put(label, index.size()));
    return labels.stream().mapToInt(label -> index.getOrDefault(label, -1)).toArray();
  }
}
