package io.putback.analysis.profile;

import java.util.List;

/**
 * Little's test of whether cells are missing completely at random. If it cannot be made, the
 * statistic and the probability are NaN and the conclusion says why.
 *
 * @param statistic the distance between the patterns' means and the whole table's
 * @param degrees its degrees of freedom
 * @param probability the chance of so large a distance if the holes are random
 * @param rows the rows that were used
 * @param columns the columns that were used
 * @param conclusion what to make of it, in a sentence or two
 */
public record LittleTest(
    double statistic,
    int degrees,
    double probability,
    int rows,
    List<String> columns,
    String conclusion) {
  /** Whether the test could be made. */
  public boolean made() {
    return !Double.isNaN(probability);
  }

  /** Whether, at the 5% level, the holes are not completely random. */
  public boolean rejects() {
    return probability < LittleStatistic.LEVEL;
  }
}
