package io.putback.rules;

import io.putback.api.Table;
import io.putback.rules.binding.Compliance;
import io.putback.rules.binding.KeyedValues;
import io.putback.rules.binding.RowTest;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.binding.Truth;
import io.putback.rules.language.Rule;
import java.util.stream.IntStream;

/**
 * A rule, and how the known rows stand to it. For a rule that skips, a row keeps it by being blank.
 *
 * @param words what it says, in a plain sentence
 */
public record CheckedRule(Rule rule, String words, boolean found, Compliance compliance) {
  static CheckedRule of(Rule rule, boolean found, RuleBinder binder, Table training) {
    return new CheckedRule(
        rule, RuleWords.of(rule, binder.schema()), found, compliance(rule, binder, training));
  }

  private static Compliance compliance(Rule rule, RuleBinder binder, Table training) {
    if (rule instanceof Rule.Constraint constraint) {
      return binder.bind(constraint).check(training);
    }
    if (rule instanceof Rule.Dependency dependency) {
      int key = training.indexOf(dependency.key());
      int column = training.indexOf(dependency.column());
      return new KeyedValues(
              key, column, KeyedValues.learn(training.column(key), training.column(column)))
          .check(training);
    }
    if (rule instanceof Rule.Blanks blanks && blanks.when() != null) {
      RowTest when = binder.bind(blanks.when());
      int[] targets = blanks.targets().stream().mapToInt(training::indexOf).toArray();
      return !blanks.skip()
          ? Compliance.UNTESTED
          : Compliance.of(
              training,
              IntStream.concat(IntStream.of(when.places()), IntStream.of(targets)).toArray(),
              row -> when.in(row) == Truth.TRUE ? areBlank(row, targets) : Truth.UNKNOWN);
    }
    return Compliance.UNTESTED;
  }

  private static Truth areBlank(double[] row, int[] places) {
    for (int place : places) {
      if (!Double.isNaN(row[place])) {
        return Truth.FALSE;
      }
    }
    return Truth.TRUE;
  }

  /** Whether it leaves blanks. */
  public boolean skips() {
    return rule instanceof Rule.Blanks blanks && blanks.skip();
  }
}
