package io.putback.methods.likelihood;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fills each part of a table's columns by a model of its own.
 *
 * @param parts the first one gives the clusters
 */
record ColumnParts(List<Part> parts) implements FittedImputer {
  record Part(List<String> columns, FittedImputer model) {}

  @Override
  public Fills fill(Table table, Context context) {
    return join(
        table,
        context.map(
            parts.size(),
            i -> parts.get(i).model().fill(table.select(parts.get(i).columns()), context)));
  }

  @Override
  public Fills draw(Table table, Context context) {
    return join(
        table,
        context.map(
            parts.size(),
            i ->
                parts
                    .get(i)
                    .model()
                    .draw(table.select(parts.get(i).columns()), context.derive(i))));
  }

  @Override
  public double[][] memberships(Table table, Context context) {
    return parts.get(0).model().memberships(table.select(parts.get(0).columns()), context);
  }

  private static Fills join(Table table, List<Fills> parts) {
    Fills.Builder fills = Fills.of(table);
    for (Fills part : parts) {
      for (int own = 0; own < part.table().columnCount(); own++) {
        int column = table.indexOf(part.table().column(own).name());
        for (int row : table.column(column).missingRows()) {
          fills.copy(row, column, part, row, own);
        }
      }
    }
    return fills.build();
  }

  /**
   * Cuts a complete table's columns into groups of about so many slots that correlate with a seed.
   */
  static List<List<String>> correlated(Table complete, Coding coding, int slots) {
    double[][] rows = coding.rows(complete);
    int groups = (coding.width() + slots - 1) / slots;
    int size = (coding.width() + groups - 1) / groups;
    List<Integer> left =
        new ArrayList<>(IntStream.range(0, complete.columnCount()).boxed().toList());
    List<List<String>> parts = new ArrayList<>();
    while (!left.isEmpty()) {
      int seed = coding.start(left.get(0));
      double[] products = new double[coding.width()];
      for (double[] row : rows) {
        Vectors.add(products, row[seed], row, products.length);
      }
      double[] strengths = new double[complete.columnCount()];
      for (int j : left) {
        strengths[j] =
            Arrays.stream(products, coding.start(j), coding.end(j)).map(x -> x * x).sum();
      }
      left.sort(Comparator.comparingDouble(j -> -strengths[j]));
      int count = 0;
      for (int width = 0; width < size && count < left.size(); count++) {
        width += coding.end(left.get(count)) - coding.start(left.get(count));
      }
      parts.add(left.subList(0, count).stream().map(j -> complete.column(j).name()).toList());
      left.subList(0, count).clear();
    }
    return parts;
  }
}
