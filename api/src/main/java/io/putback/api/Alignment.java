package io.putback.api;

import io.putback.api.internal.Conformance;
import io.putback.api.internal.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The usable columns of a training table, and the way from any table to their order and labels and
 * back.
 */
final class Alignment {
  private final List<Column> schema;

  @Stored("schema")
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
      columns.add(withoutUnseen(Conformance.column(table, wanted), wanted, context));
    }
    return columns.equals(table.columns()) ? table : Table.of(columns);
  }

  private static Column withoutUnseen(Column column, Column wanted, Context context) {
    int seen = wanted.labels().size();
    if (column.labels().size() == seen) {
      return column;
    }
    context.warn(
        "Column '"
            + column.name()
            + "' has labels that the training table lacks, such as '"
            + Collections.min(column.labels().subList(seen, column.labels().size()))
            + "'; they are kept, but do not help to fill their rows.");
    return wanted.holding(
        Arrays.stream(column.values()).map(label -> label < seen ? label : Double.NaN).toArray());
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
