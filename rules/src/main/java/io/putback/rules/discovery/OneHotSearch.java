package io.putback.rules.discovery;

import io.putback.api.ColumnType;
import io.putback.rules.binding.RuleBinder;
import io.putback.rules.language.Condition.NumberTest;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Finds indicators of which exactly one is set in each row, or neighbours of which at most one is.
 */
final class OneHotSearch {
  private static final int MOST_MEMBERS = 500;
  private static final double SURPRISE = 8;

  private OneHotSearch() {}

  private record Indicator(SampledColumn column, BitSet set, BitSet known) {}

  static List<Rule> in(List<SampledColumn> columns) {
    List<Indicator> left = new ArrayList<>();
    for (SampledColumn column : columns) {
      int yes =
          column.column().type() == ColumnType.CATEGORICAL ? RuleBinder.yes(column.column()) : -1;
      boolean binary =
          column.isWhole() && column.facts().least() == 0 && column.facts().most() == 1;
      if (column.facts().distinct() == 2 && (binary || yes >= 0)) {
        left.add(new Indicator(column, column.rowsWith(binary ? 1 : yes), column.known()));
      }
    }
    double needed = SURPRISE + 2 * StrictMath.log(Math.max(1, left.size()));
    int reach = SampledColumn.reach(left.size());
    List<Rule> found = new ArrayList<>();
    while (left.size() > 1) {
      List<Indicator> group = grow(left, reach);
      if (!isFull(group)) {
        group = grow(left, 1);
      }
      boolean full = isFull(group);
      while (!full && group.size() > 2 && isStranger(group)) {
        group.remove(group.size() - 1);
      }
      if (group.size() > 1 && surprise(group, full) > needed) {
        found.add(rule(group, full));
        List<Indicator> members = group;
        left.removeIf(
            one ->
                members.stream().anyMatch(member -> member.column.place() == one.column.place()));
      } else {
        left.remove(0);
      }
    }
    return found;
  }

  /**
   * From the first indicator on, those never set with an earlier one; it gives up after {@code
   * reach} others.
   */
  private static List<Indicator> grow(List<Indicator> all, int reach) {
    List<Indicator> group = new ArrayList<>(all.subList(0, 1));
    BitSet taken = (BitSet) all.get(0).set.clone();
    for (int i = 1, missed = 0;
        i < all.size() && missed < reach && group.size() < MOST_MEMBERS;
        i++) {
      Indicator next = all.get(i);
      int clashes = Gates.both(taken, next.set).cardinality();
      if (clashes > Math.min(taken.cardinality(), next.set.cardinality()) / 16) {
        missed++;
        continue;
      }
      group.add(next);
      taken.or(next.set);
      if (emptyRows(group) == 0 && isFull(group)) {
        break;
      }
    }
    return group;
  }

  private static BitSet complete(List<Indicator> group) {
    BitSet rows = (BitSet) group.get(0).known.clone();
    group.forEach(member -> rows.and(member.known));
    return rows;
  }

  private static int emptyRows(List<Indicator> group) {
    BitSet rows = complete(group);
    group.forEach(member -> rows.andNot(member.set));
    return rows.cardinality();
  }

  private static boolean isFull(List<Indicator> group) {
    int rows = complete(group).cardinality();
    return group.size() > 1 && rows >= 10 && emptyRows(group) <= rows / 50;
  }

  /** Whether the last member is too rare to have clashed, and is not named like the first. */
  private static boolean isStranger(List<Indicator> group) {
    Indicator last = group.get(group.size() - 1);
    double others = group.stream().mapToDouble(OneHotSearch::share).sum() - share(last);
    return last.set.cardinality() * others < 5
        && !last.column.name().regionMatches(0, group.get(0).column.name(), 0, 3);
  }

  private static double share(Indicator member) {
    return (double) member.set.cardinality() / member.known.cardinality();
  }

  /** The negative logarithm of the chance that independent indicators would look so. */
  private static double surprise(List<Indicator> group, boolean full) {
    double expected = 0;
    double none = 1;
    int clashes = 0;
    for (int a = 0; a < group.size(); a++) {
      none *= 1 - share(group.get(a));
      for (int b = 0; b < a; b++) {
        expected +=
            Gates.both(group.get(a).set, group.get(b).known).cardinality() * share(group.get(b));
        clashes += Gates.both(group.get(a).set, group.get(b).set).cardinality();
      }
    }
    expected += full ? none * complete(group).cardinality() : 0;
    return clashes > expected / 12 ? 0 : expected - 4 * clashes;
  }

  private static Rule rule(List<Indicator> group, boolean full) {
    Expression sum = group.get(0).column.variable();
    for (Indicator member : group.subList(1, group.size())) {
      sum = new Expression.Operation(sum, '+', member.column.variable());
    }
    return new Rule.Constraint(
        null, new NumberTest(sum, full ? Sign.EQUAL : Sign.AT_MOST, new Expression.Constant(1)), 0);
  }
}
