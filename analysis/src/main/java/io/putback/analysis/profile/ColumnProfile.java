package io.putback.analysis.profile;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One column.
 *
 * @param name its name
 * @param type its type
 * @param missing its holes
 * @param distinct how many different values it has; 0 if it is ignored
 * @param numbers the statistics of numbers or dates, if any is known
 * @param labels how often each label occurs: commonest first, or in order if they have one
 * @param predictors the columns that predict its holes, best first; at most three
 */
public record ColumnProfile(
    String name,
    ColumnType type,
    int missing,
    int distinct,
    Optional<NumberSummary> numbers,
    Map<String, Integer> labels,
    List<HolePredictor> predictors) {
  static ColumnProfile of(Column column, int missing, List<HolePredictor> predictors) {
    double[] sorted = column.type() == ColumnType.IGNORED ? new double[0] : column.knownValues();
    Arrays.sort(sorted);
    int distinct =
        (int)
            IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .count();
    Optional<NumberSummary> numbers =
        column.hasLabels() || distinct == 0
            ? Optional.empty()
            : Optional.of(NumberSummary.of(column, sorted));
    return new ColumnProfile(
        column.name(), column.type(), missing, distinct, numbers, labels(column), predictors);
  }

  private static Map<String, Integer> labels(Column column) {
    double[] shares = column.shares();
    Map<String, Integer> counts = new LinkedHashMap<>();
    IntStream.range(0, shares.length)
        .boxed()
        .filter(label -> shares[label] > 0)
        .sorted(
            Comparator.comparingDouble(
                label -> column.type() == ColumnType.ORDINAL ? label : -shares[label]))
        .forEach(
            label ->
                counts.put(
                    column.labels().get(label),
                    (int) Math.round(shares[label] * column.knownCount())));
    return Collections.unmodifiableMap(counts);
  }
}
