package io.putback.analysis.profile;

import java.util.List;

/**
 * Wasito's (2003, 6.1) two signs of how simple a table's numbers are. A large first share suits
 * low-rank methods; several large clusters suit neighbours and mixtures.
 *
 * @param shares the five greatest squared singular values, as shares of the standardised scatter
 * @param rawShares the same for the numbers as they are, not centred or scaled, as Wasito takes
 *     them
 * @param clusters the sizes of five single-linkage clusters of the standardised rows, largest
 *     first; empty if under ten rows know three quarters of the columns
 * @param rows the rows that were used; at most 1,000
 * @param columns the columns that were used; at most 200
 */
public record Structure(
    List<Double> shares, List<Double> rawShares, List<Integer> clusters, int rows, int columns) {
  /** What the clusters show, in a sentence. */
  public String conclusion() {
    int total = clusters.stream().mapToInt(Integer::intValue).sum();
    long large = clusters.stream().filter(size -> size >= Math.max(3, 0.05 * total)).count();
    if (clusters.isEmpty()) {
      return "Too few rows are nearly complete to look for clusters.";
    }
    return large > 1
        ? "The rows fall into " + large + " separate groups, which suits neighbours and mixtures."
        : "The rows form one cloud, with no clear gap between groups.";
  }
}
