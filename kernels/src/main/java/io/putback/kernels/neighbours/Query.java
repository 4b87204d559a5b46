package io.putback.kernels.neighbours;

/**
 * A row whose neighbours are wanted. It keeps the arrays that it is given, and never writes them.
 */
public final class Query {
  /** Stands for no column, or for no donor. */
  static final int NONE = -1;

  final double[] row;
  final int[] needs;
  final int skipped;
  final boolean covering;

  private Query(double[] row, int[] needs, int skipped, boolean covering) {
    this.covering = covering;
    this.row = row;
    this.needs = needs;
    this.skipped = skipped;
  }

  /** Asks for one list: the nearest donors, whatever holes they have. NaN is a hole. */
  public static Query of(double[] row) {
    return new Query(row, new int[] {NONE}, NONE, false);
  }

  /** Asks for a list for each of the columns: the nearest donors that know it. */
  public static Query knowing(double[] row, int... columns) {
    return new Query(row, columns, NONE, false);
  }

  /** This query with one donor left out, usually the row itself. */
  public Query skipping(int donor) {
    return new Query(row, needs, donor, covering);
  }

  /** This query with only those donors that know every weighted column that the row knows. */
  public Query covering() {
    return new Query(row, needs, skipped, true);
  }
}
