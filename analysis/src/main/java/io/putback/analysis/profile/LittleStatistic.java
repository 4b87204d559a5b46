package io.putback.analysis.profile;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Journal;
import io.putback.api.Table;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.normal.NormalLikelihood;
import io.putback.kernels.normal.PatternSums;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * Little's (1988) test: d² = Σ n (ȳ − μ)ᵀ Σ⁻¹ (ȳ − μ) over the patterns and their known columns,
 * with maximum-likelihood μ and Σ, is chi-squared on Σ known − columns degrees of freedom. Labels
 * enter as indicators. The likelihood has a maximum only if enough rows know every column and no
 * column is a sum of others, so columns are admitted one by one. Each EM step costs patterns ×
 * columns³.
 */
final class LittleStatistic {
  static final double LEVEL = 0.05;

  private static final int MOST_VARIABLES = 20;
  private static final int MOST_TRIED = 100;
  private static final int MOST_ROWS = 20_000;
  private static final int MOST_PATTERNS = 1000;
  private static final int MOST_LABELS = 8;
  private static final int FEWEST_IN_A_LABEL = 5;
  private static final int ROWS_FOR_DEPENDENCE = 500;
  private static final NormalFit.Limits LIMITS = new NormalFit.Limits(1e-6, 500);

  private LittleStatistic() {}

  static LittleTest test(Table table, Context context) {
    if (table.missingCount() == 0) {
      return none("no column that varies has a hole");
    }
    for (int rows = Math.min(MOST_ROWS, table.rowCount()); ; rows /= 2) {
      List<Column> variables = admit(table.sample(rows, context.random()));
      PatternSums patterns =
          NormalLikelihood.sums(
              variables.stream().map(Column::values).toArray(double[][]::new), context);
      if (patterns.patterns().size() <= MOST_PATTERNS) {
        return test(variables, patterns, context);
      }
    }
  }

  private static LittleTest test(List<Column> variables, PatternSums patterns, Context context) {
    int degrees =
        patterns.patterns().stream().mapToInt(pattern -> pattern.holes().known().length).sum()
            - variables.size();
    if (degrees < 1) {
      return none("too few rows or columns are known beside the holes");
    }
    Journal journal = new Journal(context.silent().listener());
    Optional<NormalLikelihood> maximum =
        NormalLikelihood.maximise(patterns, LIMITS, context.withListener(journal));
    if (maximum.isEmpty()) {
      return none("some columns determine others exactly");
    }
    double statistic = maximum.get().patternDistances();
    if (!Double.isFinite(statistic)) {
      return none("some numbers are too large to square");
    }
    double probability = Gamma.regularizedGammaQ(degrees / 2.0, Math.max(0, statistic) / 2);
    String conclusion =
        probability < LEVEL
            ? "The holes are not completely random: rows with different holes differ in their known cells, so dropping incomplete rows may bias an analysis."
            : "Little's test finds no sign that the holes depend on the known cells. No test can tell whether they depend on the missing values themselves.";
    return new LittleTest(
        statistic,
        degrees,
        probability,
        (int) patterns.rows(),
        variables.stream().map(Column::name).distinct().toList(),
        conclusion
            + (journal.converged()
                ? ""
                : " The statistic is rough, since its fit did not settle."));
  }

  private static LittleTest none(String reason) {
    return new LittleTest(
        Double.NaN, 0, Double.NaN, 0, List.of(), "Little's test cannot be made: " + reason + ".");
  }

  /** Takes columns with and without holes in turn, so that a wide table keeps some of each. */
  private static List<Column> admit(Table table) {
    Map<Boolean, List<Column>> byHoles =
        table.columns().stream()
            .sorted(Comparator.comparingInt(column -> -column.missingCount()))
            .collect(Collectors.groupingBy(column -> column.missingCount() > 0));
    List<Column> variables = new ArrayList<>();
    for (int turn = 0; turn < MOST_TRIED / 2; turn++) {
      for (boolean holed : new boolean[] {true, false}) {
        List<Column> queue = byHoles.getOrDefault(holed, List.of());
        for (Column variable :
            turn < queue.size() ? variables(queue.get(turn)) : List.<Column>of()) {
          if (variables.size() < MOST_VARIABLES && variable.deviation() > 0) {
            variables.add(variable);
            if (!estimable(variables)) {
              variables.remove(variables.size() - 1);
            }
          }
        }
      }
    }
    variables.sort(Comparator.comparingInt(variable -> table.indexOf(variable.name())));
    return variables;
  }

  /** The column itself, or an indicator for each of its common labels but the commonest. */
  private static List<Column> variables(Column column) {
    if (column.type() != ColumnType.CATEGORICAL) {
      return List.of(column);
    }
    double[] shares = column.shares();
    return IntStream.range(0, shares.length)
        .boxed()
        .sorted(Comparator.comparingDouble(label -> -shares[label]))
        .limit(MOST_LABELS)
        .skip(1)
        .filter(label -> Math.round(shares[label] * column.knownCount()) >= FEWEST_IN_A_LABEL)
        .map(
            label ->
                Column.numeric(
                    column.name(),
                    Arrays.stream(column.values())
                        .map(value -> Double.isNaN(value) ? value : (int) value == label ? 1 : 0)
                        .toArray()))
        .toList();
  }

  /** Whether no variable is a sum of others, on the rows that know them all. */
  private static boolean estimable(List<Column> variables) {
    int[] rows =
        IntStream.range(0, variables.get(0).size())
            .filter(row -> variables.stream().noneMatch(variable -> variable.isMissing(row)))
            .limit(ROWS_FOR_DEPENDENCE)
            .toArray();
    if (rows.length < 2 * variables.size()) {
      return false;
    }
    // A column that is constant here varies elsewhere, and may be the very cause of the holes.
    double[][] parts =
        variables.stream()
            .map(variable -> variable.rows(rows))
            .filter(part -> part.deviation() > 0)
            .map(Structures::standardised)
            .toArray(double[][]::new);
    double[][] products =
        Arrays.stream(parts).map(part -> Vectors.times(parts, part)).toArray(double[][]::new);
    return Cholesky.of(products).leastPivot() > 1e-6 * rows.length;
  }
}
