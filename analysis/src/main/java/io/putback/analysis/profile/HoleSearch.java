package io.putback.analysis.profile;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.HypergeometricDistribution;

/**
 * Finds the columns that predict holes. Each column offers a few conditions: a common label, or
 * either side of a quartile. A condition counts if holes are commoner under it by Fisher's exact
 * test, after Bonferroni's correction for all that were tried, so a table whose holes are random
 * shows none 19 times in 20 or more. Rows are bits, and the cost is columns² × rows / 64.
 */
final class HoleSearch {
  private static final double LEVEL = 0.05;
  private static final int MOST_LABELS = 30;
  private static final int TESTED = 6;
  private static final int LISTED = 3;

  private HoleSearch() {}

  /** Some of a column's known rows. */
  private record Condition(String words, long[] rows, int size) {}

  private record Candidate(String name, long[] known, int size, List<Condition> conditions) {}

  /** Of a candidate's {@code holes}, {@code inside} meet the condition. */
  private record Crossing(Candidate candidate, Condition condition, int holes, int inside) {
    /** The excess of holes under the condition, in standard deviations. */
    double score() {
      double share = (double) condition.size / candidate.size;
      return (inside - holes * share)
          / Math.sqrt(holes * share * (1 - share) * (1 - (double) holes / candidate.size));
    }

    HolePredictor test(long tries) {
      double tail =
          new HypergeometricDistribution(null, candidate.size, holes, condition.size)
              .upperCumulativeProbability(inside);
      return new HolePredictor(
          candidate.name,
          condition.words,
          (double) inside / condition.size,
          (double) (holes - inside) / (candidate.size - condition.size),
          tail * tries);
    }
  }

  /** The predictors of each column of the table; {@code sample} has its given {@code rows}. */
  static List<List<HolePredictor>> run(
      Table table, Cells holes, Table sample, int[] rows, Context context) {
    List<Candidate> candidates =
        context.map(sample.columnCount(), j -> candidate(sample.column(j)));
    long tries =
        IntStream.range(0, table.columnCount()).filter(j -> holes.count(j) > 0).count()
            * candidates.stream().mapToLong(candidate -> candidate.conditions.size()).sum();
    return context.map(
        table.columnCount(),
        j ->
            holes.count(j) == 0
                ? List.of()
                : predictors(
                    bits(rows.length, i -> holes.contains(rows[i], j)), candidates, tries));
  }

  private static List<HolePredictor> predictors(
      long[] missing, List<Candidate> candidates, long tries) {
    List<Crossing> crossings = new ArrayList<>();
    for (Candidate candidate : candidates) {
      int holes = shared(missing, candidate.known);
      if (holes > 0 && holes < candidate.size) {
        candidate.conditions.stream()
            .map(
                condition ->
                    new Crossing(candidate, condition, holes, shared(missing, condition.rows)))
            .max(Comparator.comparingDouble(Crossing::score))
            .ifPresent(crossings::add);
      }
    }
    return crossings.stream()
        .sorted(Comparator.comparingDouble(Crossing::score).reversed())
        .limit(TESTED)
        .map(crossing -> crossing.test(tries))
        .filter(predictor -> predictor.probability() < LEVEL)
        .limit(LISTED)
        .toList();
  }

  private static Candidate candidate(Column column) {
    List<Condition> conditions = new ArrayList<>();
    if (column.type() == ColumnType.CATEGORICAL) {
      double[] shares = column.shares();
      IntStream.range(0, shares.length)
          .boxed()
          .sorted(Comparator.comparingDouble(label -> -shares[label]))
          .limit(MOST_LABELS)
          .forEach(
              label ->
                  conditions.add(
                      condition(
                          column, "is " + spell(column, label), value -> (int) value == label)));
    } else if (column.knownCount() > 0) {
      double[] sorted = column.knownValues();
      Arrays.sort(sorted);
      int last = sorted.length - 1;
      // Nothing is above the greatest value, so a quartile that reaches it moves down.
      double highest =
          Arrays.stream(sorted).filter(value -> value < sorted[last]).max().orElse(sorted[0]);
      for (double cut :
          IntStream.of(1, 2, 3)
              .mapToDouble(quarter -> Math.min(highest, sorted[quarter * last / 4]))
              .distinct()
              .toArray()) {
        conditions.add(
            condition(column, "is at most " + spell(column, cut), value -> value <= cut));
        conditions.add(condition(column, "is above " + spell(column, cut), value -> value > cut));
      }
    }
    conditions.removeIf(condition -> condition.size == 0 || condition.size == column.knownCount());
    return new Candidate(
        column.name(),
        bits(column.size(), row -> !column.isMissing(row)),
        column.knownCount(),
        conditions);
  }

  private static Condition condition(Column column, String words, DoublePredicate test) {
    long[] rows =
        bits(column.size(), row -> !column.isMissing(row) && test.test(column.value(row)));
    return new Condition(words, rows, shared(rows, rows));
  }

  private static String spell(Column column, double value) {
    return column.hasLabels() || column.type() == ColumnType.DATE
        ? column.text(value)
        : new BigDecimal(value).round(new MathContext(12)).stripTrailingZeros().toPlainString();
  }

  private static long[] bits(int rows, IntPredicate included) {
    long[] words = new long[(rows + 63) / 64];
    for (int row = 0; row < rows; row++) {
      words[row / 64] |= included.test(row) ? 1L << row : 0;
    }
    return words;
  }

  private static int shared(long[] first, long[] second) {
    int count = 0;
    for (int i = 0; i < first.length; i++) {
      count += Long.bitCount(first[i] & second[i]);
    }
    return count;
  }
}
