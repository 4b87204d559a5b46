package io.putback.rules.keeping;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.rules.binding.ColumnFacts;
import io.putback.rules.binding.Compliance;
import io.putback.rules.binding.RowConstraint;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.binding.Truth;
import io.putback.rules.language.Rule;
import io.putback.rules.recoding.RowDraft;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Tells whether any row could keep some constraints: a known one, or one solved from scratch. */
public record Satisfiability(Table training, RuleBinder binder) {
  private static final int STARTS = 12;
  private static final int MOST_ROWS = 2000;

  /** Whether the others allow a row that the rule speaks of, but none that keeps it too. */
  public boolean excludes(List<Rule.Constraint> others, Rule.Constraint rule) {
    List<Rule.Constraint> setting = new ArrayList<>(others);
    List<Rule.Constraint> alone =
        new ArrayList<>(List.of(new Rule.Constraint(null, rule.then(), rule.within())));
    if (rule.when() != null) {
      setting.add(new Rule.Constraint(null, rule.when(), 0));
      alone.add(new Rule.Constraint(null, rule.when(), 0));
    }
    List<Rule.Constraint> all = new ArrayList<>(setting);
    all.add(alone.get(0));
    return !canHold(all) && canHold(setting) && canHold(alone);
  }

  private boolean canHold(List<Rule.Constraint> rules) {
    List<RowConstraint> constraints = rules.stream().map(binder::bind).toList();
    int[] places =
        constraints.stream()
            .flatMapToInt(one -> IntStream.of(one.places()))
            .distinct()
            .sorted()
            .toArray();
    Table first =
        training.rowCount() <= MOST_ROWS
            ? training
            : training.rows(IntStream.range(0, MOST_ROWS).toArray());
    if (Compliance.of(
                first,
                places,
                row -> keepsAll(constraints, places, row) ? Truth.TRUE : Truth.UNKNOWN)
            .kept()
        > 0) {
      return true;
    }
    Rounding free =
        Rounding.within(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, value -> value);
    RulePlan plan =
        new RulePlan(binder, List.copyOf(rules), name -> free, Set.copyOf(training.names()));
    RandomGenerator random = new SplittableRandom(0);
    for (int start = 0; start < STARTS; start++) {
      RowDraft row = solved(plan, random);
      if (constraints.stream().noneMatch(constraint -> RowKeeper.isBroken(constraint, row))) {
        return true;
      }
    }
    return false;
  }

  private static boolean keepsAll(List<RowConstraint> constraints, int[] places, double[] row) {
    return IntStream.of(places).noneMatch(place -> Double.isNaN(row[place]))
        && constraints.stream().noneMatch(constraint -> constraint.in(row) == Truth.FALSE);
  }

  private static RowDraft solved(RulePlan plan, RandomGenerator random) {
    RowDraft row = new RowDraft(plan.width(), null);
    int[] places = plan.involved().stream().toArray();
    double[] variances = new double[plan.width()];
    for (int place : places) {
      ColumnFacts facts = plan.facts(place);
      row.load(place, Double.NaN, plan.rounding(place).low(), plan.rounding(place).high());
      row.cells[place] = facts.least() + random.nextDouble() * (facts.most() - facts.least());
      variances[place] = Math.max(facts.deviation() * facts.deviation(), 1e-12);
      Column column = plan.schema().column(Math.min(place, plan.schema().columnCount() - 1));
      if (place < plan.schema().columnCount() && column.hasLabels()) {
        row.cells[place] = Math.rint(row.cells[place]);
        row.options[place] = IntStream.range(0, column.labels().size()).asDoubleStream().toArray();
        row.chances[place] = random.doubles(column.labels().size()).toArray();
      }
    }
    new RowKeeper(plan, List.of(), variances).keep(row, places, List.of());
    return row;
  }
}
