package io.putback.kernels.neighbours;

/** Donors from the nearest on; of two that are equally near, the earlier comes first. */
public final class Neighbours {
  /** Distances within this ratio are tied, since the fast loop rounds to single precision. */
  static final double TIE = 1 + 1e-5;

  private final int[] rows;
  private final double[] distances;

  Neighbours(int[] rows, double[] distances) {
    this.rows = rows;
    this.distances = distances;
  }

  public int size() {
    return rows.length;
  }

  /** The donor at a rank, from 0. */
  public int row(int rank) {
    return rows[rank];
  }

  /** A copy of all the donors. */
  public int[] rows() {
    return rows.clone();
  }

  public double distance(int rank) {
    return distances[rank];
  }

  /** Whether two ranks are equally near, but for rounding. */
  public boolean tied(int nearer, int farther) {
    return distances[farther] <= distances[nearer] * TIE;
  }
}
