package io.putback.rules.keeping;

import io.putback.api.Table;
import io.putback.rules.binding.Compliance;
import io.putback.rules.binding.RowTest;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.binding.Truth;
import io.putback.rules.language.Rule;
import io.putback.rules.recoding.RowDraft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The rows in which one column's blanks are not holes. Whether the cell is blank also tells of the
 * condition's own holes: someone with a count of cigarettes is a smoker.
 *
 * @param when null for every row
 * @param exceptions the rows that are to be filled all the same
 * @param blankRates the share of blanks where the condition holds, and where it does not
 */
record SkipRule(int place, @Nullable RowTest when, List<RowTest> exceptions, double[] blankRates) {
  /** All that some rules say of one column's blanks; empty if they skip none. */
  static Optional<SkipRule> of(RuleBinder binder, String name, List<Rule.Blanks> rules) {
    List<RowTest> conditions = new ArrayList<>();
    List<RowTest> exceptions = new ArrayList<>();
    boolean everywhere = false;
    for (Rule.Blanks rule : rules) {
      if (rule.when() != null) {
        (rule.skip() ? conditions : exceptions).add(binder.bind(rule.when()));
      } else if (rule.skip()) {
        everywhere = true;
      } else {
        return Optional.empty();
      }
    }
    int place = binder.schema().indexOf(name);
    if (everywhere || conditions.isEmpty()) {
      return Optional.of(new SkipRule(place, null, exceptions, new double[] {1, 1}))
          .filter(skip -> rules.stream().anyMatch(Rule.Blanks::skip));
    }
    RowTest when = new RowTest.Compound(false, conditions);
    double[] rates =
        binder.learned().get("blanks of " + name, table -> blankRates(table, place, when));
    return Optional.of(new SkipRule(place, when, exceptions, rates));
  }

  private static double[] blankRates(Table table, int place, RowTest when) {
    int[] places = Arrays.copyOf(when.places(), when.places().length + 1);
    places[places.length - 1] = place;
    double[] rates = new double[2];
    for (Truth side : List.of(Truth.TRUE, Truth.FALSE)) {
      Compliance blanks =
          Compliance.of(
              table,
              places,
              row ->
                  when.in(row) != side
                      ? Truth.UNKNOWN
                      : Double.isNaN(row[place]) ? Truth.TRUE : Truth.FALSE);
      rates[side == Truth.TRUE ? 0 : 1] =
          side == Truth.TRUE && blanks.isNearlyFull()
              ? 1
              : (blanks.kept() + 0.5) / (blanks.tested() + 1);
    }
    return rates;
  }

  /** Whether the row's blank is to be left. A question that hangs on a skipped one is skipped. */
  boolean applies(RowDraft row) {
    for (RowTest exception : exceptions) {
      if (exception.in(row.cells) == Truth.TRUE) {
        return false;
      }
    }
    if (when == null) {
      return true;
    }
    Truth truth = when.in(row.cells);
    for (int i = 0; truth == Truth.UNKNOWN && i < when.places().length; i++) {
      truth = row.skipped[when.places()[i]] ? Truth.TRUE : truth;
    }
    return truth == Truth.TRUE;
  }

  /** The chance that the cell would be as blank, or as known, as it is, given the other cells. */
  double likelihood(RowDraft row) {
    Truth truth = when == null ? Truth.UNKNOWN : when.in(row.cells);
    double blank =
        truth == Truth.UNKNOWN
            ? (blankRates[0] + blankRates[1]) / 2
            : blankRates[truth == Truth.TRUE ? 0 : 1];
    return row.blank[place] ? blank : 1 - blank;
  }
}
