package io.putback.pipeline;

import io.putback.api.Context;
import io.putback.api.Roles;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.series.Timeline;
import io.putback.kernels.series.UnitRules;
import io.putback.rules.CheckedRule;
import io.putback.rules.ColumnUses;
import io.putback.rules.RuleOptions;
import io.putback.rules.RuleSet;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The rules of a training table.
 *
 * @param ofRows those that each row keeps by itself
 * @param ofUnits those that hold across a unit's rows, which {@link SeriesStage} keeps
 * @param listed all of them, as the user sees them
 */
record PipelineRules(RuleSet ofRows, UnitRules ofUnits, List<TableRule> listed) {
  /** {@code reserved} are the columns that the method must see as they are. */
  static PipelineRules of(
      Table training,
      TrainingSchema schema,
      Pipeline pipeline,
      RuleOptions options,
      Set<String> reserved,
      Context context) {
    Roles roles = pipeline.roles();
    RuleSet ofRows =
        RuleSet.of(
            training,
            schema.columns().names(),
            options,
            new ColumnUses(reserved, Set.copyOf(roles.columns()), pipeline.fillsRowsAlone()),
            schema::rounding,
            context);
    List<TableRule> listed = new ArrayList<>(ofRows.rules().stream().map(TableRule::of).toList());
    if (pipeline.fillsRowsAlone()) {
      return new PipelineRules(ofRows, UnitRules.NONE, List.copyOf(listed));
    }
    Table prepared = schema.prepare(training);
    Timeline line = Timeline.of(prepared, roles);
    UnitRules found = options.discovery() ? UnitRules.in(prepared, roles, line) : UnitRules.NONE;
    List<Rule> given = ofRows.rules().stream().map(CheckedRule::rule).toList();
    List<String> constants = new ArrayList<>();
    List<String> counters = new ArrayList<>();
    for (String name : prepared.names()) {
      Rule constant = new Rule.Dependency(roles.unit().orElse(""), name);
      for (Rule rule : List.of(constant, new Rule.NeverFalls(name))) {
        boolean fixed = rule.equals(constant);
        boolean seen =
            (fixed ? found.constants() : found.counters()).contains(name)
                && !options.dropped().contains(rule);
        if (seen || given.contains(rule)) {
          (fixed ? constants : counters).add(name);
          int broken =
              new UnitRules(fixed ? List.of(name) : List.of(), fixed ? List.of() : List.of(name))
                  .broken(prepared.column(name), line);
          TableRule own =
              new TableRule(
                  rule.text(), RuleSet.words(rule, training), !given.contains(rule), broken);
          listed.removeIf(other -> other.text().equals(own.text()));
          listed.add(own);
        }
      }
    }
    return new PipelineRules(ofRows, new UnitRules(constants, counters), List.copyOf(listed));
  }

  static PipelineRules restore(State state, TrainingSchema schema) {
    return new PipelineRules(
        RuleSet.restore(state.get("rows", State.class), schema.columns(), schema::rounding),
        state.get("units", UnitRules.class),
        state.list("listed", TableRule.class));
  }

  State save() {
    return State.of("rows", ofRows.save()).with("units", ofUnits).with("listed", listed);
  }

  /** The rules of rows that were found, and not given. */
  List<Rule> found() {
    return ofRows.rules().stream().filter(CheckedRule::found).map(CheckedRule::rule).toList();
  }
}
