package io.putback.methods.likelihood.mixture;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Cuts the columns of a wide table into groups that hold each column's closest relatives. */
final class ColumnGroups {
  private static final int MOST_ROWS = 400;

  private ColumnGroups() {}

  /**
   * Groups of about so many slots. Each grows by the column that correlates most with any of its
   * members, and the next goes on from there: the order of Prim's spanning tree.
   */
  static List<List<String>> of(Table table, Coding coding, int slots, Context context) {
    double[][] coded = coding.rows(table.sample(MOST_ROWS, context.derive("groups").random()));
    float[][] rows = new float[coded.length][coding.width()];
    for (int i = 0; i < rows.length; i++) {
      for (int slot : HolePattern.of(coded[i]).known()) {
        rows[i][slot] = (float) coded[i][slot];
      }
    }
    int wanted = (coding.width() + slots - 1) / slots;
    int size = (coding.width() + wanted - 1) / wanted;
    double[] links = new double[table.columnCount()];
    List<List<String>> groups = new ArrayList<>();
    for (int placed = 0, width = size; placed < links.length; placed++) {
      context.checkCancelled();
      if (width >= size) {
        groups.add(new ArrayList<>());
        width = 0;
      }
      int column = Vectors.largest(links);
      groups.get(groups.size() - 1).add(table.column(column).name());
      width += coding.end(column) - coding.start(column);
      links[column] = -1;
      float[] products = products(rows, coding.start(column));
      for (int j = 0; j < links.length; j++) {
        for (int slot = coding.start(j); links[j] >= 0 && slot < coding.end(j); slot++) {
          links[j] = Math.max(links[j], Math.abs(products[slot]));
        }
      }
    }
    return groups;
  }

  private static float[] products(float[][] rows, int slot) {
    float[] products = new float[rows[0].length];
    for (float[] row : rows) {
      if (row[slot] != 0) {
        FloatVectors.add(products, 0, products.length, row[slot], row);
      }
    }
    return products;
  }
}
