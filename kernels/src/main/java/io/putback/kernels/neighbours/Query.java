package io.putback.kernels.neighbours;

import java.util.Arrays;

/**
 * A row whose neighbours are wanted. It keeps the arrays that it is given, and never writes them.
 */
public final class Query {
  /** Stands for no column. */
  static final int NONE = -1;

  private static final int[] NOBODY = {};

  final double[] row;
  final int[] needs;
  private final int[] skipped;
  final boolean covering;

  private Query(double[] row, int[] needs, int[] skipped, boolean covering) {
    this.covering = covering;
    this.row = row;
    this.needs = needs;
    this.skipped = skipped;
  }

  /** Asks for one list: the nearest donors, whatever holes they have. NaN is a hole. */
  public static Query of(double[] row) {
    return new Query(row, new int[] {NONE}, NOBODY, false);
  }

  /** Asks for a list for each of the columns: the nearest donors that know it. */
  public static Query knowing(double[] row, int... columns) {
    return new Query(row, columns, NOBODY, false);
  }

  /** This query with some donors left out, in ascending order: the row itself, and its copies. */
  public Query skipping(int... donors) {
    return new Query(row, needs, donors, covering);
  }

  boolean skips(int donor) {
    return Arrays.binarySearch(skipped, donor) >= 0;
  }

  /** This query with only those donors that know every weighted column that the row knows. */
  public Query covering() {
    return new Query(row, needs, skipped, true);
  }
}
