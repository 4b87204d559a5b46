package io.putback.rules;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.rules.binding.Compliance;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.keeping.Satisfiability;
import io.putback.rules.language.Rule;
import io.putback.rules.language.RuleParser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Checks the user's rules against the table and one another, and refuses those that cannot hold.
 */
final class GivenRules {
  private static final int MOST_CODES = 1000;

  private final Table whole;
  private final Table training;
  private final RuleBinder binder;
  private final ColumnUses uses;
  private final List<CheckedRule> accepted = new ArrayList<>();

  /** {@code training} has the usable columns of {@code whole}. */
  GivenRules(Table whole, Table training, RuleBinder binder, ColumnUses uses) {
    this.whole = whole;
    this.training = training;
    this.binder = binder;
    this.uses = uses;
  }

  List<CheckedRule> accepted() {
    return accepted;
  }

  void add(String text) {
    Rule rule = Rule.parse(text);
    CheckedRule checked;
    try {
      rule.columns().forEach(name -> checkColumn(rule, name));
      checked = CheckedRule.of(rule, false, binder, training);
    } catch (RuleBinder.Mismatch e) {
      throw RuleParser.refusal(text, e.word(), String.valueOf(e.getMessage()));
    }
    Optional<Rule> other = contradicted(rule);
    if (other.isPresent()) {
      throw RuleParser.refusal(
          text,
          rule.columns().stream().filter(other.get().columns()::contains).findFirst().orElse(""),
          "it contradicts the rule \"" + other.get().text() + "\"; leave one out");
    }
    Compliance rows = checked.compliance();
    if (rows.broken() > rows.kept() && !checked.skips()) {
      throw RuleParser.refusal(
          text,
          rule.columns().get(0),
          rows.broken()
              + " of the "
              + rows.tested()
              + " rows that know its cells break it, as "
              + example(rule, rows.examples().get(0)));
    }
    if (accepted.stream().noneMatch(earlier -> earlier.rule().equals(rule))) {
      accepted.add(checked);
    }
  }

  private String example(Rule rule, int row) {
    List<String> cells = new ArrayList<>();
    for (String name : rule.columns().subList(0, Math.min(6, rule.columns().size()))) {
      Column column = training.column(name);
      cells.add(name + " " + column.text(column.value(row)));
    }
    return "row " + (row + 1) + " does (" + String.join(", ", cells) + ")";
  }

  private void checkColumn(Rule rule, String name) {
    if (!whole.has(name)) {
      throw new RuleBinder.Mismatch(
          name,
          String.valueOf(OptionException.unknown("column", name, whole.names()).getMessage()));
    }
    Column column = whole.column(name);
    if (!training.has(name)) {
      throw new RuleBinder.Mismatch(
          name,
          column.knownCount() == 0
              ? "column '"
                  + name
                  + "' has no known cell, so nothing tells how to write its values; type in one"
              : "column '" + name + "' is ignored; give it a type with the setting `type`");
    }
    if (rule instanceof Rule.NeverFalls
        && (uses.rowsAlone() || column.type() == ColumnType.CATEGORICAL)) {
      throw new RuleBinder.Mismatch(
          name, "it needs a column of numbers, and a time; name one with the setting `time`");
    }
    if (rule instanceof Rule.Codes
        && binder.facts(training.indexOf(name)).distinct() > MOST_CODES) {
      throw new RuleBinder.Mismatch(
          name, "column '" + name + "' has over " + MOST_CODES + " different values");
    }
  }

  /** An accepted rule that leaves no room for this one. */
  Optional<Rule> contradicted(Rule rule) {
    List<Rule.Constraint> others = new ArrayList<>();
    for (CheckedRule earlier : accepted) {
      if (rule instanceof Rule.Blanks blanks
          && earlier.rule() instanceof Rule.Blanks other
          && clash(blanks, other)) {
        return Optional.of(other);
      }
      if (earlier.rule() instanceof Rule.Constraint constraint) {
        others.add(constraint);
      }
    }
    if (!(rule instanceof Rule.Constraint constraint)) {
      return Optional.empty();
    }
    List<Rule> near = new ArrayList<>();
    Satisfiability solver = new Satisfiability(training, binder);
    for (Rule.Constraint other : others) {
      if (!Collections.disjoint(other.columns(), rule.columns())) {
        near.add(other);
        if (solver.excludes(List.of(other), constraint)
            || solver.excludes(List.of(constraint), other)) {
          return Optional.of(other);
        }
      }
    }
    // Three orders can run in a circle, though any two agree.
    return near.size() > 1 && solver.excludes(others, constraint)
        ? Optional.of(near.get(0))
        : Optional.empty();
  }

  /** A {@code fill} may make an exception to a {@code skip}, but not undo all of it. */
  static boolean clash(Rule.Blanks first, Rule.Blanks second) {
    Rule.Blanks fill = first.skip() ? second : first;
    return first.skip() != second.skip()
        && !Collections.disjoint(first.targets(), second.targets())
        && (fill.when() == null || Objects.equals(first.when(), second.when()));
  }
}
