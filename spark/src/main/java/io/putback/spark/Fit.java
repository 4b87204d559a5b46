package io.putback.spark;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.evaluation.ColumnError;
import java.util.List;
import java.util.Optional;

/**
 * What was learned from all rows, or from one group's. A fit is deterministic, so it is kept as its
 * input and made again where it is needed.
 *
 * @param rows the number of rows that the sample was drawn from
 * @param sums the method's sums over all of those rows; empty if it learns from the sample alone
 */
record Fit(
    long rows, List<Sampled> sample, double[] sums, List<Estimate> errors, List<String> warnings) {
  /**
   * A column of the sample. A cell is a number, seconds since 1970 or a label's index, and NaN is a
   * hole.
   */
  record Sampled(String name, Kind kind, List<String> labels, double[] cells) {}

  /** The put-back estimate for the sample's holes in one column. */
  record Estimate(
      String column, double expected, double lower, double upper, double baseline, String verdict) {
    static Estimate of(Sampled column, ColumnError error) {
      double unit = column.kind().unit();
      return new Estimate(
          column.name(),
          error.expected() / unit,
          error.range().lower() / unit,
          error.range().upper() / unit,
          error.baseline() / unit,
          error.verdict().name());
    }
  }

  List<Feature> features() {
    return sample.stream().map(column -> new Feature(column.name(), column.kind())).toList();
  }

  Table table() {
    return Table.of(
        sample.stream()
            .map(
                column ->
                    Column.of(column.name(), column.kind().type(), column.labels(), column.cells()))
            .toList());
  }

  /** The way to take the sums of all rows, if the method has one and the sample is not all rows. */
  Optional<Summation> summation(Method method, Context context) {
    return sample.isEmpty() || sample.get(0).cells().length >= rows
        ? Optional.empty()
        : method.summation(table(), context);
  }

  FittedImputer imputer(Method method, Context context) {
    if (sums.length == 0) {
      return method.fit(table(), context);
    }
    return summation(method, context)
        .orElseThrow(
            () ->
                new DataException(
                    "The model holds sums, which this release of '"
                        + method.name()
                        + "' does not take; fit it again."))
        .fit(sums, context);
  }
}
