package io.putback.evaluation.metrics;

import java.util.Arrays;

/** The assignment problem, by the Hungarian method (Kuhn 1955), in O(n³). */
final class HungarianMethod {
  private static final int FREE = -1;

  private final int[][] weights;
  private final int[] columnOf;
  private final int[] rowOf;

  /** A row's and a column's prices sum to at least their weight, and exactly where matched. */
  private final long[] rowPrices;

  private final long[] columnPrices;

  private HungarianMethod(int[][] weights) {
    this.weights = weights;
    columnOf = new int[weights.length];
    rowOf = new int[weights.length];
    Arrays.fill(columnOf, FREE);
    Arrays.fill(rowOf, FREE);
    rowPrices =
        Arrays.stream(weights).mapToLong(row -> Arrays.stream(row).max().orElse(0)).toArray();
    columnPrices = new long[weights.length];
  }

  /** Each row's column in a square matrix, so that their weights have the largest sum. */
  static int[] heaviest(int[][] weights) {
    HungarianMethod matching = new HungarianMethod(weights);
    for (int row = 0; row < weights.length; row++) {
      matching.add(row);
    }
    return matching.columnOf;
  }

  /** Grows a tree of tight pairs from a row until it meets a free column, then flips that path. */
  private void add(int root) {
    int size = weights.length;
    long[] slack = new long[size];
    Arrays.fill(slack, Long.MAX_VALUE);
    int[] parent = new int[size];
    boolean[] reached = new boolean[size];
    int column = FREE;
    for (int row = root; row != FREE; row = rowOf[column]) {
      column = FREE;
      for (int j = 0; j < size; j++) {
        long gap = rowPrices[row] + columnPrices[j] - weights[row][j];
        if (!reached[j] && gap < slack[j]) {
          slack[j] = gap;
          parent[j] = row;
        }
        column = !reached[j] && (column == FREE || slack[j] < slack[column]) ? j : column;
      }
      long step = slack[column];
      rowPrices[root] -= step;
      for (int j = 0; j < size; j++) {
        if (reached[j]) {
          rowPrices[rowOf[j]] -= step;
          columnPrices[j] += step;
        } else {
          slack[j] -= step;
        }
      }
      reached[column] = true;
    }
    while (column != FREE) {
      int row = parent[column];
      int previous = columnOf[row];
      columnOf[row] = column;
      rowOf[column] = row;
      column = previous;
    }
  }
}
