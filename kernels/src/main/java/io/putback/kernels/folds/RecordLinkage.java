package io.putback.kernels.folds;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Links rows that are the same record (Fellegi and Sunter 1969). Rows that share the values of a
 * few columns are compared. A pair with no conflict weighs Σ -log(share of rows with that value)
 * over the cells that both know, and is linked if chance gives under one row in twenty such a
 * partner.
 *
 * <p>That sum takes the columns to be independent. Where they are not, chance also gives pairs that
 * differ in just one cell, which copying does not. Those tell how many links of each weight are
 * chance, and the bar is raised until few are.
 */
final class RecordLinkage {
  private static final double ODDS = 20;
  private static final double FALSE_LINKS = 0.2;
  private static final double MOST_ODDS = 5;
  private static final int MOST_PASSES = 12;

  /** The passes over a long table read about this many rows in all. */
  private static final int ROW_BUDGET = 600_000;

  /** A row is compared with this many before it in its block, which is meant to be smaller. */
  private static final int WINDOW = 6;

  private static final int SAMPLE = 5000;
  private static final int MOST_IDENTIFIERS = 2;

  private final int rows;
  private final Column[] columns;

  /** A sorted sample of each column's known values, made on first need. */
  private final double[][] samples;

  private final Map<BitSet, Integer> patterns = new HashMap<>();

  /** For each row, its weightiest earlier match, and that weight. */
  private final int[] partners;

  private final float[] matches;

  /** For each row, the earlier one with the same cells and holes, counted from 1. */
  private final int[] identical;

  /** For each row, the odds that its likeliest near miss would have matched, and at what weight. */
  private final float[] nearOdds;

  private final float[] nearWeights;

  RecordLinkage(Table table) {
    rows = table.rowCount();
    List<Column> usable =
        table.columns().stream()
            .filter(column -> column.type() != ColumnType.IGNORED && column.knownCount() > 0)
            .toList();
    List<Column> others = usable.stream().filter(column -> !isIdentifier(column)).toList();
    columns =
        (usable.size() - others.size() <= MOST_IDENTIFIERS ? others : usable)
            .toArray(Column[]::new);
    samples = new double[columns.length][0];
    partners = new int[rows];
    matches = new float[rows];
    identical = new int[rows];
    nearOdds = new float[rows];
    nearWeights = new float[rows];
  }

  /** Whole numbers or labels with no hole and no repeat. */
  private static boolean isIdentifier(Column column) {
    Set<Double> seen = new HashSet<>();
    return column.missingCount() == 0
        && IntStream.range(0, Math.min(column.size(), 10 * SAMPLE))
            .mapToDouble(column::value)
            .allMatch(value -> value == Math.rint(value) && seen.add(value));
  }

  /** For each row, the first row of its group. */
  int[] firstRows() {
    int[] first = IntStream.range(0, rows).toArray();
    if (columns.length < 2 || rows < 2) {
      return first;
    }
    java.util.Random random = new java.util.Random(0);
    List<Integer> order = new ArrayList<>(IntStream.range(0, columns.length).boxed().toList());
    compareWithin(order);
    Set<Set<Integer>> tried = new HashSet<>();
    for (int pass = 0; pass < Math.max(1, Math.min(MOST_PASSES, ROW_BUDGET / rows)); pass++) {
      Collections.shuffle(order, random);
      List<Integer> key = blockingKey(order);
      if (tried.add(Set.copyOf(key))) {
        compareWithin(key);
      }
    }
    double least = leastWeight();
    boolean repeated = isRepeatedWhole();
    for (int row = 0; row < rows; row++) {
      if (repeated && identical[row] > 0) {
        first[row] = first[identical[row] - 1];
        continue;
      }
      // A row with holes can match two rows that differ; they stay apart.
      if (matches[row] > least && conflicts(row, first[partners[row]]) == 0) {
        first[row] = first[partners[row]];
      }
    }
    return first;
  }

  /** Enough of the columns to split the rows into small blocks. */
  private List<Integer> blockingKey(List<Integer> order) {
    double blockSize = rows;
    int count = 0;
    while (count < order.size() - 1 && (count == 0 || blockSize > WINDOW)) {
      int j = order.get(count++);
      double[] sample = sample(j);
      blockSize *=
          IntStream.range(0, 9)
              .mapToDouble(i -> share(j, sample[(2 * i + 1) * sample.length / 18]))
              .average()
              .orElse(1);
    }
    return order.subList(0, count);
  }

  /** Compares each row with the last few that have the same cells, or holes, in some columns. */
  private void compareWithin(List<Integer> key) {
    long[] hashes = new long[rows];
    for (int j : key) {
      for (int row = 0; row < rows; row++) {
        long mixed =
            (hashes[row] ^ Double.doubleToLongBits(columns[j].value(row) + 0.0))
                * 0x9E3779B97F4A7C15L;
        hashes[row] = (mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L + 1;
      }
    }
    int bits = 33 - Integer.numberOfLeadingZeros(rows);
    // Chains of rows by hash, each counted from 1.
    int[] latest = new int[1 << bits];
    int[] before = new int[rows];
    for (int row = 0; row < rows; row++) {
      int slot = (int) (hashes[row] >>> (64 - bits));
      before[row] = latest[slot];
      latest[slot] = row + 1;
      for (int at = before[row], seen = 0; at > 0 && seen < WINDOW; at = before[at - 1], seen++) {
        if (hashes[at - 1] == hashes[row]) {
          compare(row, at - 1);
        }
      }
    }
  }

  private void compare(int row, int earlier) {
    int conflicts = conflicts(row, earlier);
    boolean sameHoles = conflicts < 2 && sameHoles(row, earlier);
    if (conflicts == 0) {
      identical[row] = sameHoles ? earlier + 1 : identical[row];
      float weight = weight(row, earlier);
      if (weight > matches[row]) {
        matches[row] = weight;
        partners[row] = earlier;
      }
    } else if (sameHoles) {
      int j = 0;
      while (!differ(row, earlier, j)) {
        j++;
      }
      double own = share(j, columns[j].value(row));
      double other = share(j, columns[j].value(earlier));
      double odds = Math.min(MOST_ODDS, Math.max(own, other) / (1 - Math.max(own, other)));
      if (odds > nearOdds[row]) {
        nearOdds[row] = (float) odds;
        nearWeights[row] = weight(own > other ? row : earlier, own > other ? earlier : row);
      }
    }
  }

  private boolean differ(int row, int other, int column) {
    return Math.abs(columns[column].value(row) - columns[column].value(other)) > 0;
  }

  /** The cells in which two rows differ, counted up to two. */
  private int conflicts(int row, int other) {
    int conflicts = 0;
    for (int j = 0; j < columns.length && conflicts < 2; j++) {
      conflicts += differ(row, other, j) ? 1 : 0;
    }
    return conflicts;
  }

  private boolean sameHoles(int row, int other) {
    for (Column column : columns) {
      if (column.isMissing(row) != column.isMissing(other)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The evidence of the row's cells that the other knows too, and of their having the same holes.
   */
  private float weight(int row, int other) {
    double weight = sameHoles(row, other) ? -StrictMath.log(patternShare(row)) : 0;
    for (int j = 0; j < columns.length; j++) {
      if (!columns[j].isMissing(row) && !columns[j].isMissing(other)) {
        weight -= StrictMath.log(share(j, columns[j].value(row)));
      }
    }
    return (float) weight;
  }

  /** The least weight from which on few links are chance. */
  private double leastWeight() {
    double least = StrictMath.log(ODDS * rows);
    for (; ; least++) {
      double linked = 0;
      double chance = 0;
      for (int row = 0; row < rows; row++) {
        linked += matches[row] > least ? 1 : 0;
        chance += nearWeights[row] > least ? nearOdds[row] : 0;
      }
      if (linked == 0 || chance <= FALSE_LINKS * linked) {
        return least;
      }
    }
  }

  /** Chance leaves some rows single, unless the kinds of row are few. */
  private boolean isRepeatedWhole() {
    BitSet paired = new BitSet();
    int kinds = rows;
    for (int row = 0; row < rows; row++) {
      if (identical[row] > 0) {
        paired.set(row);
        paired.set(identical[row] - 1);
        kinds--;
      }
    }
    return paired.cardinality() == rows && kinds >= Math.max(15, rows / 3.5);
  }

  private double[] sample(int column) {
    if (samples[column].length == 0) {
      double[] known = columns[column].knownValues();
      int count = Math.min(known.length, SAMPLE);
      samples[column] = new double[count];
      Arrays.setAll(samples[column], i -> known[(int) ((long) i * known.length / count)]);
      Arrays.sort(samples[column]);
    }
    return samples[column];
  }

  private double share(int column, double value) {
    double[] sample = sample(column);
    int equal = below(sample, Math.nextUp(value)) - below(sample, value);
    return Math.max(1, equal) / (double) sample.length;
  }

  /** How many of the sorted values are less than a limit. */
  private static int below(double[] sorted, double limit) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double patternShare(int row) {
    int count = Math.min(rows, SAMPLE);
    if (patterns.isEmpty()) {
      for (int i = 0; i < count; i++) {
        patterns.merge(holes((int) ((long) i * rows / count)), 1, Integer::sum);
      }
    }
    return patterns.getOrDefault(holes(row), 1) / (double) count;
  }

  private BitSet holes(int row) {
    BitSet holes = new BitSet();
    for (int j = 0; j < columns.length; j++) {
      holes.set(j, columns[j].isMissing(row));
    }
    return holes;
  }
}
