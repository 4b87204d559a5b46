package io.putback.methods.auto;

/**
 * A linear relation among numeric columns: Σ coefficient × (cell - centre) = 0, give or take its
 * variance.
 *
 * @param columns first the one that was explained by the others
 */
record Relation(int[] columns, double[] coefficients, double[] centres, double variance) {
  /** A column's coefficient; 0 if it takes no part. */
  double coefficient(int column) {
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] == column) {
        return coefficients[i];
      }
    }
    return 0;
  }

  /** How far a complete row is from obeying it. */
  double gap(double[] row) {
    double gap = 0;
    for (int i = 0; i < columns.length; i++) {
      gap += coefficients[i] * (row[columns[i]] - centres[i]);
    }
    return gap;
  }
}
