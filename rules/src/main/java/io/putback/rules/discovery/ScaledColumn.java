package io.putback.rules.discovery;

import io.putback.rules.binding.ColumnFacts;
import java.util.BitSet;

/**
 * A column on a scale where a rule would be linear; dates are in days. A cell that has no value
 * there is a hole.
 */
record ScaledColumn(
    SampledColumn source, Form form, double[] values, BitSet known, double centre, double spread) {
  enum Form {
    PLAIN,
    LOG,
    LOG_OF_ONE_MORE
  }

  /** Takes the first {@code rows} rows. */
  static ScaledColumn of(SampledColumn source, Form form, int rows) {
    double[] values = new double[Math.min(rows, source.values().length)];
    double unit = source.isDate() ? ColumnFacts.DAY : 1;
    BitSet known = new BitSet(values.length);
    double sum = 0;
    for (int row = 0; row < values.length; row++) {
      double cell = source.values()[row];
      double value =
          form == Form.PLAIN || Double.isNaN(cell)
              ? cell / unit
              : StrictMath.log(form == Form.LOG ? Math.abs(cell) : cell + 1);
      values[row] = Double.isFinite(value) ? value : Double.NaN;
      if (Double.isFinite(value)) {
        known.set(row);
        sum += value;
      }
    }
    if (form == Form.PLAIN) {
      ColumnFacts facts = source.facts();
      return new ScaledColumn(
          source, form, values, known, facts.median() / unit, facts.deviation() / unit);
    }
    double count = known.cardinality();
    double squares = 0;
    for (double value : values) {
      squares += Double.isNaN(value) ? 0 : (value - sum / count) * (value - sum / count);
    }
    return new ScaledColumn(source, form, values, known, sum / count, Math.sqrt(squares / count));
  }

  boolean varies() {
    return spread > 1e-12 * Math.abs(centre);
  }

  /** Writes the scores of some rows into one column of a matrix. */
  void copyScores(int[] rows, double[][] matrix, int column) {
    for (int i = 0; i < rows.length; i++) {
      matrix[i][column] = score(rows[i]);
    }
  }

  /** A cell in standard units. */
  double score(int row) {
    return (values[row] - centre) / spread;
  }
}
