package io.putback.analysis.profile;

import io.putback.api.Column;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The known cells of a column of numbers or dates. Quartiles are interpolated, as R's are by
 * default.
 *
 * @param mean their mean
 * @param deviation their standard deviation, with n - 1 as the divisor
 * @param minimum the least
 * @param lowerQuartile the first quartile
 * @param median the median
 * @param upperQuartile the third quartile
 * @param maximum the greatest
 * @param outliers how many have a score, (cell - median) / (MAD / 0.6745), beyond {@link
 *     #OUTLIER_SCORE}; none if the MAD is zero
 * @param farthest at most five of those, farthest first
 */
public record NumberSummary(
    double mean,
    double deviation,
    double minimum,
    double lowerQuartile,
    double median,
    double upperQuartile,
    double maximum,
    int outliers,
    List<Outlier> farthest) {
  /** The median/MAD score beyond which a cell is an outlier. */
  public static final double OUTLIER_SCORE = 3.5;

  private static final double NORMAL_MAD = 0.6744897501960817;
  private static final int LISTED = 5;

  /**
   * A cell far from the others.
   *
   * @param row its row, from 0
   * @param value its value
   * @param score its signed median/MAD score
   */
  public record Outlier(int row, double value, double score) {}

  /** Summarises the known cells of a column, which has at least one. */
  public static NumberSummary of(Column column) {
    double[] sorted = column.knownValues();
    Arrays.sort(sorted);
    return of(column, sorted);
  }

  static NumberSummary of(Column column, double[] sorted) {
    int count = sorted.length;
    double median = quantile(sorted, 0.5);
    double scale =
        quantile(
                Arrays.stream(sorted).map(value -> Math.abs(value - median)).sorted().toArray(),
                0.5)
            / NORMAL_MAD;
    List<Outlier> outliers =
        IntStream.range(0, scale > 0 ? column.size() : 0)
            .filter(row -> Math.abs(column.value(row) - median) > OUTLIER_SCORE * scale)
            .mapToObj(
                row -> new Outlier(row, column.value(row), (column.value(row) - median) / scale))
            .sorted(Comparator.comparingDouble(outlier -> -Math.abs(outlier.score())))
            .toList();
    return new NumberSummary(
        column.mean(),
        column.deviation() * Math.sqrt(count / (count - 1.0)),
        sorted[0],
        quantile(sorted, 0.25),
        median,
        quantile(sorted, 0.75),
        sorted[count - 1],
        outliers.size(),
        outliers.stream().limit(LISTED).toList());
  }

  private static double quantile(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    double below = sorted[(int) place];
    return below + (place % 1) * (sorted[(int) Math.ceil(place)] - below);
  }
}
