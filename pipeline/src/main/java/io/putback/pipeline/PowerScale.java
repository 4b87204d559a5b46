package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.kernels.numerics.ScalarSearch;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Box and Cox's (1964) transform, (u^power - 1) / power, of u = (y + shift) / unit; the logarithm
 * at power 0. With the geometric mean as the unit, the likeliest power is the one that gives the
 * least variance (Solomon 2008, 6.4.1).
 *
 * @param range the values of u that are allowed: somewhat more than those seen
 */
record PowerScale(double shift, double unit, double power, Bounds range) {
  private static final int MOST_CELLS = 20_000;

  static PowerScale of(Column column, Transform transform) {
    double[] known = column.knownValues();
    Arrays.sort(known);
    double shift = shift(known);
    double unit =
        StrictMath.exp(
            Arrays.stream(known).map(y -> StrictMath.log(y + shift)).average().orElse(0));
    Bounds range =
        new Bounds((known[0] + shift) / unit / 10, (known[known.length - 1] + shift) / unit * 10);
    if (transform == Transform.LOG || known[0] == known[known.length - 1]) {
      return new PowerScale(shift, unit, 0, range);
    }
    int stride = known.length / MOST_CELLS + 1;
    double[] spaced =
        IntStream.range(0, known.length / stride)
            .mapToDouble(i -> known[i * stride + stride / 2])
            .toArray();
    DoubleUnaryOperator spread =
        power ->
            Column.numeric(
                    "",
                    Arrays.stream(spaced)
                        .map(new PowerScale(shift, unit, power, range)::forward)
                        .toArray())
                .deviation();
    double power = ScalarSearch.minimum(spread, -2, 2);
    return new PowerScale(shift, unit, power, range);
  }

  /**
   * Lifts the least value above zero by its gap to the next, which is the column's own idea of
   * small.
   */
  private static double shift(double[] sorted) {
    double least = sorted[0];
    return least > 0
        ? 0
        : Arrays.stream(sorted).filter(y -> y > least).map(y -> y - least).findFirst().orElse(1)
            - least;
  }

  double forward(double value) {
    return bend(range.clamp((value + shift) / unit));
  }

  /** The inverse. Its argument is held to the allowed range, outside which it may not exist. */
  double back(double transformed) {
    double inside = new Bounds(bend(range.low()), bend(range.high())).clamp(transformed);
    return unit
            * range.clamp(
                StrictMath.exp(power == 0 ? inside : StrictMath.log1p(power * inside) / power))
        - shift;
  }

  private double bend(double u) {
    return power == 0 ? StrictMath.log(u) : StrictMath.expm1(power * StrictMath.log(u)) / power;
  }
}
