package io.putback.report.chart;

import io.putback.analysis.profile.NumberSummary;
import io.putback.api.Column;
import java.util.Arrays;

/** Equal bins over the body of some values, so that a few wild ones do not flatten a histogram. */
public record Bins(double low, double width, int count) {
  private static final int MOST = 36;

  /** For one value or more. */
  public static Bins over(double[] values) {
    NumberSummary summary = NumberSummary.of(Column.numeric("", values));
    double reach = 8 * (summary.upperQuartile() - summary.lowerQuartile());
    double[] body =
        reach > 0
            ? Arrays.stream(values)
                .filter(value -> Math.abs(value - summary.median()) <= reach)
                .toArray()
            : values;
    double low = Arrays.stream(body).min().orElseThrow();
    double span = Arrays.stream(body).max().orElseThrow() - low;
    if (!(span > 1e-12 * Math.abs(low) + 1e-290) || span > 1e300) {
      double room = Math.max(1, 0.1 * Math.abs(low));
      return new Bins(low - 2.5 * room, room, 5);
    }
    Bins bins = from(low, low + span, (int) Math.min(MOST, 6 + 3 * Math.cbrt(values.length)));
    boolean whole = Arrays.stream(body).allMatch(value -> value == Math.rint(value));
    return whole && bins.width <= 1 ? new Bins(low - 0.5, 1, (int) span + 1) : bins;
  }

  /** At most about {@code most} bins of a round width, from one value to past a greater one. */
  public static Bins from(double low, double high, int most) {
    double width = Axis.round((high - low) / most);
    double start = Math.min(low, Math.floor(low / width) * width);
    return new Bins(start, width, (int) ((high - start) / width + 1e-9) + 1);
  }

  public double high() {
    return edge(count);
  }

  public double edge(double bin) {
    return low + bin * width;
  }

  public boolean holds(double value) {
    return bin(value) >= 0 && bin(value) < count;
  }

  /** Each bin's share of all the values. */
  public double[] shares(double[] values) {
    double[] shares = new double[count];
    for (double value : values) {
      if (holds(value)) {
        shares[(int) bin(value)]++;
      }
    }
    Arrays.setAll(shares, bin -> shares[bin] / Math.max(1, values.length));
    return shares;
  }

  /** The allowance keeps 0.3 out of the bin that ends at 3 × 0.1. */
  private double bin(double value) {
    return Math.floor((value - low) / width + 1e-9);
  }
}
