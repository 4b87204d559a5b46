package io.putback.rules.discovery;

import io.putback.rules.language.Condition;
import io.putback.rules.language.Condition.Junction;
import io.putback.rules.language.Condition.LabelTest;
import io.putback.rules.language.Condition.NumberTest;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Expression.Constant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.special.Gamma;

/**
 * The answers that can switch another column off: a label, one of two or three numbers, or a count
 * of zero. It finds those in whose rows something always happens, by Fisher's exact test.
 */
final class Gates {
  /** A column with more labels names units, and a unit's missing column is to be filled. */
  private static final int MOST_LABELS = 12;

  /** The negative logarithm of the chance that a table with no such rule gets one. */
  private static final double SURPRISE = 7;

  /** The same for a further label of a column that is a gate already. */
  private static final double FURTHER_SURPRISE = 3;

  private static final int MOST_CHOSEN = 12;

  private final List<Gate> gates = new ArrayList<>();
  private final int reach;
  private final double needed;

  /** One value of a column, with the rows that have it and those that know the column. */
  record Gate(SampledColumn column, double value, BitSet rows, BitSet known) {
    Condition test(Sign sign) {
      return column.column().hasLabels()
          ? new LabelTest(column.name(), sign, column.column().labels().get((int) value))
          : new NumberTest(column.variable(), sign, new Constant(value));
    }
  }

  /**
   * Gates that together cover where something happens.
   *
   * @param exceptions their rows in which it does not
   * @param others the rows behind none of them, and {@code elsewhere} those of them in which it
   *     does
   */
  record Cover(List<Gate> gates, int rows, int exceptions, int others, int elsewhere) {
    Condition any() {
      return Junction.of(false, gates.stream().map(gate -> gate.test(Sign.EQUAL)).toList());
    }
  }

  Gates(List<SampledColumn> columns, int tableWidth) {
    for (SampledColumn column : columns) {
      double[] values = values(column);
      BitSet known = values.length == 0 ? new BitSet() : column.known();
      Arrays.stream(values)
          .forEach(value -> gates.add(new Gate(column, value, column.rowsWith(value), known)));
    }
    reach = SampledColumn.reach(tableWidth);
    needed =
        SURPRISE
            + StrictMath.log(
                Math.max(1.0, (double) gates.size() * Math.min(tableWidth, 2 * reach)));
  }

  private static double[] values(SampledColumn column) {
    double distinct = column.facts().distinct();
    if (distinct < 2 || column.isDate()) {
      return new double[0];
    }
    if (column.column().hasLabels() ? distinct <= MOST_LABELS : column.isWhole() && distinct <= 3) {
      return Arrays.stream(column.column().knownValues())
          .map(value -> value + 0.0)
          .distinct()
          .sorted()
          .toArray();
    }
    return !column.column().hasLabels() && column.facts().least() == 0
        ? new double[] {0}
        : new double[0];
  }

  boolean isEmpty() {
    return gates.isEmpty();
  }

  /**
   * Chooses gates one at a time, the most surprising first.
   *
   * @param among the rows that can tell
   * @param event those of them in which the thing happens
   */
  Cover cover(SampledColumn target, BitSet among, BitSet event, Predicate<Gate> allowed) {
    List<Gate> near =
        gates.stream()
            .filter(
                gate ->
                    gate.column.place() != target.place()
                        && Math.abs(gate.column.place() - target.place()) <= reach)
            .toList();
    List<Gate> chosen = new ArrayList<>();
    BitSet left = (BitSet) among.clone();
    int rows = 0;
    int exceptions = 0;
    while (chosen.size() < MOST_CHOSEN) {
      Gate best = null;
      double most = 0;
      BitSet happening = both(left, event);
      for (Gate gate : near) {
        boolean further =
            chosen.stream().anyMatch(one -> one.column.place() == gate.column.place());
        double surprise = surprise(gate, left, happening) - (further ? FURTHER_SURPRISE : needed);
        if (surprise > most && allowed.test(gate)) {
          most = surprise;
          best = gate;
        }
      }
      if (best == null) {
        break;
      }
      chosen.add(best);
      rows += both(left, best.rows).cardinality();
      exceptions += both(left, best.rows).cardinality() - both(happening, best.rows).cardinality();
      left.andNot(best.rows);
    }
    chosen.forEach(gate -> left.and(gate.known));
    chosen.sort(Comparator.comparingInt(near::indexOf));
    return new Cover(chosen, rows, exceptions, left.cardinality(), both(left, event).cardinality());
  }

  private static double surprise(Gate gate, BitSet among, BitSet happening) {
    int rows = both(among, gate.rows).cardinality();
    int hits = both(happening, gate.rows).cardinality();
    if (hits < 2 || rows - hits > Math.max(rows >= 15 ? 1 : 0, rows / 25)) {
      return 0;
    }
    int all = both(among, gate.known).cardinality();
    int allHits = both(happening, gate.known).cardinality();
    return (double) hits * all <= (double) allHits * rows
        ? 0
        : logChoose(all, rows) - logChoose(allHits, hits) - logChoose(all - allHits, rows - hits);
  }

  private static double logChoose(int from, int count) {
    return Gamma.logGamma(from + 1.0)
        - Gamma.logGamma(count + 1.0)
        - Gamma.logGamma(from - count + 1.0);
  }

  static BitSet both(BitSet first, BitSet second) {
    BitSet shared = (BitSet) first.clone();
    shared.and(second);
    return shared;
  }
}
