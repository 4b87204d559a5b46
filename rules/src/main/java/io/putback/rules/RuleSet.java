package io.putback.rules;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Method;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.rules.binding.Compliance;
import io.putback.rules.binding.LearnedNumbers;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.discovery.Discovery;
import io.putback.rules.keeping.Rounding;
import io.putback.rules.keeping.RowWarnings;
import io.putback.rules.keeping.RulePlan;
import io.putback.rules.keeping.RuleStage;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * The rules of a training table, given and then found, ready to go around any method. It is
 * immutable.
 */
public final class RuleSet {
  private final List<CheckedRule> rules;
  private final Terms terms;
  private final RuleBinder binder;
  private final RulePlan plan;

  /**
   * All that a plan follows from, besides the numbers that it learns.
   *
   * @param kept the text of the rules that this stage keeps
   */
  record Terms(
      List<String> kept, List<String> reserved, boolean rowsAlone, List<String> warnings) {}

  /** A rule as a saved model holds it. */
  record SavedRule(String text, boolean found, int kept, int broken) {}

  /** One array of what the rules have learned. */
  record SavedNumbers(String name, double[] values) {}

  private RuleSet(
      List<CheckedRule> rules,
      Terms terms,
      RuleBinder binder,
      Function<String, Rounding> roundings) {
    this.rules = rules;
    this.terms = terms;
    this.binder = binder;
    plan =
        new RulePlan(
            binder,
            terms.kept.stream().map(Rule::parse).toList(),
            roundings,
            Set.copyOf(terms.reserved));
  }

  /** The rules' text and what they have learned, which holds no row. */
  public State save() {
    return State.of("terms", terms)
        .with(
            "rules",
            rules.stream()
                .map(
                    one ->
                        new SavedRule(
                            one.rule().text(),
                            one.found(),
                            one.compliance().kept(),
                            one.compliance().broken()))
                .toList())
        .with(
            "numbers",
            binder.learned().all().entrySet().stream()
                .map(one -> new SavedNumbers(one.getKey(), one.getValue()))
                .toList());
  }

  /**
   * The rules that {@link #save} gave; {@code schema} has the usable columns of the training table.
   */
  public static RuleSet restore(State state, Table schema, Function<String, Rounding> roundings) {
    Map<String, double[]> numbers = new HashMap<>();
    state.list("numbers", SavedNumbers.class).forEach(one -> numbers.put(one.name, one.values));
    List<CheckedRule> rules = new ArrayList<>();
    for (SavedRule saved : state.list("rules", SavedRule.class)) {
      Rule rule = Rule.parse(saved.text);
      rules.add(
          new CheckedRule(
              rule,
              RuleWords.of(rule, schema),
              saved.found,
              new Compliance(saved.kept, saved.broken, List.of())));
    }
    return new RuleSet(
        List.copyOf(rules),
        state.get("terms", Terms.class),
        new RuleBinder(schema, new LearnedNumbers(numbers)),
        roundings);
  }

  /**
   * Checks the given rules, and looks for more.
   *
   * @param usable the names of the table's columns that are learned from
   * @param roundings those of the usable columns of numbers and dates, by name
   * @throws io.putback.api.OptionException if a given rule cannot hold in the table
   */
  public static RuleSet of(
      Table whole,
      List<String> usable,
      RuleOptions options,
      ColumnUses uses,
      Function<String, Rounding> roundings,
      Context context) {
    Table training = whole.select(usable);
    RuleBinder binder = new RuleBinder(training.rows(), new LearnedNumbers(training));
    GivenRules given = new GivenRules(whole, training, binder, uses);
    options.given().forEach(given::add);
    List<CheckedRule> rules = new ArrayList<>(given.accepted());
    List<Rule> proposed =
        !options.discovery() || training.rowCount() == 0
            ? List.of()
            : options
                .found()
                .orElseGet(() -> Discovery.in(training, uses.roles(), uses.reserved(), context));
    for (Rule rule : proposed) {
      if (usable.containsAll(rule.columns())
          && !options.dropped().contains(rule)
          && !isSaid(rule, given)) {
        CheckedRule checked = CheckedRule.of(rule, true, binder, training);
        if (options.found().isPresent() || holdsThroughout(checked.compliance())) {
          rules.add(checked);
        }
      }
    }
    List<String> kept =
        rules.stream()
            .filter(checked -> options.skipping() || !(checked.found() && checked.skips()))
            .map(CheckedRule::rule)
            .filter(rule -> !isOfSeries(rule, uses))
            .map(Rule::text)
            .toList();
    Set<String> reserved = new TreeSet<>(uses.reserved());
    reserved.addAll(uses.roles());
    return new RuleSet(
        List.copyOf(rules),
        new Terms(
            kept,
            List.copyOf(reserved),
            uses.rowsAlone(),
            warnings(rules, training, options.skipping())),
        binder,
        roundings);
  }

  /** A sample may have met the limit on broken rows by a little luck. */
  private static boolean holdsThroughout(Compliance compliance) {
    return compliance.broken() <= 1 + compliance.tested() / 14;
  }

  /** The stage that knows the time and the unit keeps these. */
  private static boolean isOfSeries(Rule rule, ColumnUses uses) {
    return rule instanceof Rule.NeverFalls
        || (rule instanceof Rule.Dependency dependency && uses.roles().contains(dependency.key()));
  }

  /** Whether a given rule says the same as a found one, or overrules it. */
  private static boolean isSaid(Rule found, GivenRules given) {
    for (CheckedRule checked : given.accepted()) {
      Rule own = checked.rule();
      boolean alike =
          own instanceof Rule.Constraint first
              && found instanceof Rule.Constraint second
              && first.when() == null
              && second.when() == null
              && Set.copyOf(own.columns()).equals(Set.copyOf(found.columns()))
              && first.then().text().contains(" = ") == second.then().text().contains(" = ");
      boolean counted =
          found instanceof Rule.Codes codes
              && own instanceof Rule.Constraint sum
              && sum.when() == null
              && sum.columns().size() > 1
              && sum.columns().contains(codes.column());
      if (alike || counted || own.equals(found)) {
        return true;
      }
    }
    return given.contradicted(found).isPresent();
  }

  private static List<String> warnings(List<CheckedRule> rules, Table training, boolean skipping) {
    List<String> warnings = new ArrayList<>();
    for (CheckedRule checked : rules) {
      Compliance rows = checked.compliance();
      // A known cell is no fault where the user only said that blanks may stay.
      if (rows.broken() > 0 && (checked.found() || !checked.skips())) {
        warnings.add(
            (rows.broken() == 1 ? "Row " : "Rows ")
                + RowWarnings.listed(
                    rows.examples().stream().map(row -> Integer.toString(row + 1)).toList(),
                    rows.broken())
                + (rows.broken() == 1 ? " breaks" : " break")
                + " the rule \""
                + checked.rule().text()
                + "\", which "
                + rows.kept()
                + " others keep. Known cells are never changed; check "
                + (rows.broken() == 1 ? "it." : "them."));
      }
      if (!skipping && checked.found() && checked.rule() instanceof Rule.Blanks blanks) {
        Column column = training.column(blanks.targets().get(0));
        warnings.add(
            (blanks.when() == null ? column.missingCount() : rows.kept())
                + " blanks of '"
                + column.name()
                + "' seem to be left on purpose, but are filled. "
                + checked.words()
                + " Pipeline.withSkipping(true) leaves them, as does the rule \""
                + blanks.text()
                + "\".");
      }
    }
    return List.copyOf(warnings);
  }

  /** The given rules, and then those that were found. */
  public List<CheckedRule> rules() {
    return rules;
  }

  /** What to tell of the training table: its broken rows, and blanks that may not be holes. */
  public List<String> warnings() {
    return terms.warnings;
  }

  /** A method whose fills keep these rules; it first copies some columns within each unit. */
  public Method around(Method method, List<String> copied) {
    return new RuleStage(plan, method, terms.rowsAlone, copied);
  }

  /**
   * The blanks of a table with the training table's columns that its known cells show not to apply.
   */
  public Cells skipped(Table table) {
    return plan.skipped(table);
  }

  /** What a rule says, in a plain sentence. */
  public static String words(Rule rule, Table table) {
    return RuleWords.of(rule, table);
  }
}
