package io.putback.methods.auto;

import io.putback.api.Fills;
import io.putback.api.Table;
import java.util.List;
import java.util.Optional;

/**
 * The weighted mean of the members' guesses of one cell.
 *
 * @param values a number, or a label's probabilities
 * @param disagreement the members' root mean squared distance from it, each counting equally
 */
record WeightedMean(double[] values, double disagreement) {
  /** Empty if no member has a guess. If none that has one has any weight, they count equally. */
  static Optional<WeightedMean> of(
      List<MemberFills> guesses, double[] weights, int row, int column) {
    double[][] cells = new double[weights.length][];
    double total = 0;
    int voices = 0;
    double[] first = {};
    for (int m = 0; m < cells.length; m++) {
      cells[m] = guesses.get(m).at(row, column);
      if (cells[m].length > 0) {
        first = voices++ == 0 ? cells[m] : first;
        total += weights[m];
      }
    }
    if (voices == 0) {
      return Optional.empty();
    }
    // Summing differences keeps a value exact where the members agree.
    double[] values = first.clone();
    for (int m = 0; m < cells.length; m++) {
      for (int i = 0; i < cells[m].length; i++) {
        values[i] += (total > 0 ? weights[m] / total : 1.0 / voices) * (cells[m][i] - first[i]);
      }
    }
    double squares = 0;
    for (double[] cell : cells) {
      for (int i = 0; i < cell.length; i++) {
        squares += (cell[i] - values[i]) * (cell[i] - values[i]);
      }
    }
    return Optional.of(new WeightedMean(values, Math.sqrt(squares / voices)));
  }

  /** This mean of a number, moved a share of the way to another. */
  WeightedMean toward(WeightedMean other, double share) {
    return new WeightedMean(
        new double[] {values[0] + share * (other.values[0] - values[0])},
        disagreement + share * (other.disagreement - disagreement));
  }

  void write(Table table, int row, int column, Fills.Builder fills) {
    if (table.column(column).hasLabels()) {
      fills.setProbabilities(row, column, values);
    } else {
      fills.set(row, column, values[0]);
      fills.setDoubt(row, column, disagreement);
    }
  }
}
