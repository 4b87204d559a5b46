package io.putback.evaluation;

import io.putback.api.Column;
import java.util.stream.DoubleStream;

/**
 * A figure over the runs of an assessment (Solomon 2008, equations 4.6 and 4.7). Both parts are NaN
 * if no run had it.
 *
 * @param mean its mean
 * @param deviation its standard deviation, with the number of runs as the divisor
 */
public record Spread(double mean, double deviation) {
  static Spread of(DoubleStream runs) {
    Column values =
        Column.numeric(
            "", runs.map(value -> Double.isFinite(value) ? value : Double.NaN).toArray());
    return new Spread(values.mean(), values.deviation());
  }
}
