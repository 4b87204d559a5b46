package io.putback.rules.discovery;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.numerics.Sampling;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.discovery.EquationSearch.Equation;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Proposes the rules of a table, from a sample of its rows that depends on no seed. The caller
 * checks them on all rows.
 */
public final class Discovery {
  private static final int MOST_ROWS = 10_000;
  private static final int MOST_CELLS = 1_000_000;
  private static final int LEAST_SAMPLED = 300;

  private Discovery() {}

  /**
   * The rules that the sample keeps.
   *
   * @param roles the time and the unit, which fix nothing and switch nothing off here
   * @param settled other columns whose numbers are known to be quantities
   */
  public static List<Rule> in(
      Table table, Set<String> roles, Set<String> settled, Context context) {
    Table sample = sample(table);
    int[] places =
        IntStream.range(0, sample.columnCount())
            .filter(j -> sample.column(j).knownCount() > 0)
            .toArray();
    List<SampledColumn> columns =
        context.map(places.length, i -> SampledColumn.of(places[i], sample.column(places[i])));
    int width = sample.columnCount();
    List<Rule.Blanks> blanks = BlankSearch.in(columns, roles, width);
    Set<String> spoken = new HashSet<>();
    blanks.stream()
        .filter(rule -> rule.when() == null)
        .forEach(rule -> spoken.addAll(rule.targets()));
    List<Rule> oneHot = OneHotSearch.in(without(columns, spoken));
    oneHot.forEach(rule -> spoken.addAll(rule.columns()));
    List<SampledColumn> rest = without(columns, spoken);
    List<SampledColumn> measures = rest.stream().filter(SampledColumn::isMeasure).toList();
    List<Equation> equations = EquationSearch.in(measures, RuleBinder.of(sample), context);

    Set<String> quantities = new HashSet<>(settled);
    quantities.addAll(roles);
    equations.stream()
        .filter(Equation::exact)
        .forEach(one -> quantities.addAll(one.rule().columns()));
    Set<String> codes = new HashSet<>();
    List<Rule> found = new ArrayList<>(oneHot);
    for (SampledColumn column : without(measures, quantities)) {
      if (CodeSearch.areCodes(column, measures)) {
        codes.add(column.name());
        found.add(new Rule.Codes(column.name()));
      }
    }
    equations.stream()
        .map(Equation::rule)
        .filter(rule -> rule.columns().stream().noneMatch(codes::contains))
        .forEach(found::add);
    found.addAll(OrderSearch.in(without(measures, codes), equations));
    List<SampledColumn> keys =
        without(rest, roles).stream()
            .filter(column -> column.column().hasLabels() || codes.contains(column.name()))
            .toList();
    List<Rule.Dependency> dependencies = DependencySearch.in(keys, without(rest, roles), width);
    found.addAll(dependencies);
    List<Rule> ties = new ArrayList<>(dependencies);
    equations.forEach(equation -> ties.add(equation.rule()));
    found.addAll(
        ZeroSearch.in(
            rest,
            new Gates(without(rest, roles), width),
            (a, b) ->
                ties.stream()
                    .anyMatch(
                        rule ->
                            rule.columns()
                                .containsAll(
                                    List.of(sample.column(a).name(), sample.column(b).name())))));
    found.addAll(blanks);
    return found;
  }

  private static List<SampledColumn> without(List<SampledColumn> columns, Set<String> names) {
    return columns.stream().filter(column -> !names.contains(column.name())).toList();
  }

  /** Rows from all parts of the table, shuffled, so that the first of them are a sample too. */
  private static Table sample(Table table) {
    int rows = table.rowCount();
    int count =
        Math.min(
            rows,
            Math.min(
                MOST_ROWS, Math.max(LEAST_SAMPLED, MOST_CELLS / Math.max(1, table.columnCount()))));
    RandomGenerator random = new SplittableRandom(0);
    int[] chosen = new int[count];
    for (int i = 0; i < count; i++) {
      chosen[i] = random.nextInt((int) ((long) i * rows / count), (int) ((i + 1L) * rows / count));
    }
    Sampling.shuffle(chosen, count, random);
    return table.rows(chosen);
  }
}
