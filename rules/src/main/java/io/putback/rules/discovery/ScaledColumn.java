package io.putback.rules.discovery;

import io.putback.rules.binding.ColumnFacts;

/**
 * A column on a scale where a rule would be linear; dates are in days. A cell that has no value
 * there is a hole.
 */
record ScaledColumn(
    SampledColumn source, Form form, double[] values, double centre, double spread) {
  enum Form {
    PLAIN,
    LOG,
    LOG_OF_ONE_MORE
  }

  /** Takes the first {@code rows} rows. */
  static ScaledColumn of(SampledColumn source, Form form, int rows) {
    double[] values = new double[Math.min(rows, source.values().length)];
    double unit = source.isDate() ? ColumnFacts.DAY : 1;
    double count = 0;
    double sum = 0;
    for (int row = 0; row < values.length; row++) {
      double cell = source.values()[row];
      double value =
          form == Form.PLAIN || Double.isNaN(cell)
              ? cell / unit
              : StrictMath.log(form == Form.LOG ? Math.abs(cell) : cell + 1);
      values[row] = Double.isFinite(value) ? value : Double.NaN;
      count += Double.isFinite(value) ? 1 : 0;
      sum += Double.isFinite(value) ? value : 0;
    }
    if (form == Form.PLAIN) {
      ColumnFacts facts = source.facts();
      return new ScaledColumn(
          source, form, values, facts.median() / unit, facts.deviation() / unit);
    }
    double squares = 0;
    for (double value : values) {
      squares += Double.isNaN(value) ? 0 : (value - sum / count) * (value - sum / count);
    }
    return new ScaledColumn(source, form, values, sum / count, Math.sqrt(squares / count));
  }

  boolean varies() {
    return spread > 1e-12 * Math.abs(centre);
  }

  /** A cell in standard units. */
  double score(int row) {
    return (values[row] - centre) / spread;
  }
}
