package io.putback.rules.discovery;

import io.putback.rules.binding.RuleBinder;
import io.putback.rules.discovery.Gates.Cover;
import io.putback.rules.discovery.Gates.Gate;
import io.putback.rules.language.Condition;
import io.putback.rules.language.Condition.Junction;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Finds a column that is zero, or says no, whenever another is zero or has some label, and whether
 * it is so only then.
 */
final class ZeroSearch {
  /** The rows that a rule needs if it holds one way only. */
  private static final int ONE_WAY_ROWS = 40;

  private ZeroSearch() {}

  /** {@code related} says of two places whether another rule ties them already. */
  static List<Rule> in(
      List<SampledColumn> columns, Gates gates, BiPredicate<Integer, Integer> related) {
    List<Rule> found = new ArrayList<>();
    List<int[]> bothWays = new ArrayList<>();
    // Of two columns that are zero together, the one with more values is the amount.
    List<SampledColumn> targets = new ArrayList<>(gates.isEmpty() ? List.of() : columns);
    targets.removeIf(column -> Double.isNaN(zeroOf(column)));
    targets.sort(Comparator.comparingDouble(column -> -column.facts().distinct()));
    for (SampledColumn column : targets) {
      Gate zero = new Gate(column, zeroOf(column), column.rowsWith(zeroOf(column)), column.known());
      BitSet known = zero.known();
      Cover cover =
          gates.cover(
              column,
              known,
              zero.rows(),
              gate ->
                  !related.test(gate.column().place(), column.place())
                      && bothWays.stream()
                          .noneMatch(
                              pair ->
                                  pair[0] == column.place() && pair[1] == gate.column().place()));
      if (cover.gates().isEmpty()) {
        continue;
      }
      boolean amount = column.facts().distinct() > 2;
      boolean onlyThen =
          amount
              && cover.others() >= 8
              && cover.elsewhere()
                  <= Math.max(
                      cover.others() >= 15 ? 1 : 0,
                      Math.min(cover.others() / 25, cover.rows() / 8));
      boolean oneWay =
          cover.rows() >= ONE_WAY_ROWS
              && cover.exceptions() <= cover.rows() / 100
              && cover.elsewhere() <= cover.others() * (amount ? 0.35 : 0.9)
              && (amount
                  || (cover.gates().size() == 1
                      && cover.gates().get(0).column().column().hasLabels()));
      if (onlyThen || oneWay) {
        found.add(new Rule.Constraint(cover.any(), zero.test(Sign.EQUAL), 0));
        cover
            .gates()
            .forEach(gate -> bothWays.add(new int[] {gate.column().place(), column.place()}));
      }
      if (onlyThen) {
        found.add(
            new Rule.Constraint(
                Junction.of(true, cover.gates().stream().map(ZeroSearch::otherwise).toList()),
                otherwise(zero),
                0));
      }
    }
    return found;
  }

  /** Zero, or the label that says no; NaN if the column has neither. */
  private static double zeroOf(SampledColumn column) {
    if (column.column().hasLabels()) {
      int yes = RuleBinder.yes(column.column());
      return yes < 0 ? Double.NaN : 1 - yes;
    }
    return column.isMeasure()
            && !column.isDate()
            && column.facts().least() <= 0
            && column.rowsWith(0).cardinality() > 3
        ? 0
        : Double.NaN;
  }

  private static Condition otherwise(Gate gate) {
    boolean lowest =
        !gate.column().column().hasLabels()
            && gate.value() == 0
            && gate.column().facts().least() == 0;
    return gate.test(lowest ? Sign.GREATER : Sign.UNEQUAL);
  }
}
