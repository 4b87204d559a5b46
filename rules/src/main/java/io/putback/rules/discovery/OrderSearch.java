package io.putback.rules.discovery;

import io.putback.rules.binding.RowComparison;
import io.putback.rules.discovery.EquationSearch.Equation;
import io.putback.rules.language.Condition.NumberTest;
import io.putback.rules.language.Condition.Sign;
import io.putback.rules.language.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * Finds two dates, or two numbers, of which one never exceeds the other. It is a rule only if many
 * rows would break it otherwise: if the two were paired at random and, for numbers, also if their
 * difference or their ratio had the tails of a normal.
 */
final class OrderSearch {
  private static final int MOST_ROWS = 4000;

  private OrderSearch() {}

  private record Order(SampledColumn low, SampledColumn high, boolean strict) {}

  static List<Rule> in(List<SampledColumn> columns, List<Equation> equations) {
    int reach = SampledColumn.reach(columns.size());
    double tries = Math.max(2, (double) columns.size() * Math.min(columns.size() - 1, 2 * reach));
    List<Order> found = new ArrayList<>();
    for (int a = 0; a < columns.size(); a++) {
      for (int b = Math.max(0, a - reach); b < a; b++) {
        SampledColumn first = columns.get(b);
        SampledColumn second = columns.get(a);
        int direction = comparable(first, second) ? direction(first.values(), second.values()) : 0;
        if (direction != 0 && !follows(first, second, equations)) {
          test(direction > 0 ? first : second, direction > 0 ? second : first, tries, found);
        }
      }
    }
    return found.stream()
        .filter(order -> !isImplied(order, found))
        .<Rule>map(
            order ->
                new Rule.Constraint(
                    null,
                    new NumberTest(
                        order.low.variable(),
                        order.strict ? Sign.LESS : Sign.AT_MOST,
                        order.high.variable()),
                    0))
        .toList();
  }

  private static boolean comparable(SampledColumn first, SampledColumn second) {
    return first.isDate() == second.isDate()
        && Math.min(first.facts().distinct(), second.facts().distinct()) > 2
        && first.facts().most() > second.facts().least()
        && second.facts().most() > first.facts().least();
  }

  /** 1 if the second is nearly always the larger, -1 if the first is, and otherwise 0. */
  private static int direction(double[] first, double[] second) {
    int rising = 0;
    int falling = 0;
    for (int row = 0; row < Math.min(first.length, MOST_ROWS); row++) {
      rising += second[row] > first[row] ? 1 : 0;
      falling += second[row] < first[row] ? 1 : 0;
      if (Math.min(rising, falling) > 3 + (rising + falling) / 16) {
        return 0;
      }
    }
    return Integer.signum(rising - falling);
  }

  /** A part is never above its total, and saying so adds nothing. */
  private static boolean follows(
      SampledColumn first, SampledColumn second, List<Equation> equations) {
    for (Equation equation : equations) {
      if (equation.exact()
          && equation.places().get(first.place())
          && equation.places().get(second.place())) {
        RowComparison sum = equation.constraint().then().comparisons().get(0);
        double[] slopes = sum.slopes(new double[equation.places().length()]);
        if (!sum.isLinear()
            || slopes.length == 2
            || first.isDate()
            || Arrays.stream(slopes).map(Math::abs).distinct().count() == 1) {
          return true;
        }
      }
    }
    return false;
  }

  private static void test(SampledColumn low, SampledColumn high, double tries, List<Order> found) {
    int rows = Math.min(low.values().length, MOST_ROWS);
    double[] lows = new double[rows];
    double[] highs = new double[rows];
    int count = 0;
    int broken = 0;
    int ties = 0;
    int nextToTies = 0;
    double step = Math.min(low.facts().step(), high.facts().step());
    for (int row = 0; row < rows; row++) {
      double gap = high.values()[row] - low.values()[row];
      broken += gap < 0 ? 1 : 0;
      ties += gap == 0 ? 1 : 0;
      // Rows where both are zero say nothing of an order.
      if (gap > 0 || (gap == 0 && low.values()[row] != 0)) {

        nextToTies += gap > 0 && gap < 1.5 * step ? 1 : 0;
        lows[count] = low.values()[row];
        highs[count++] = high.values()[row];
      }
    }
    if (count < 8 || broken > Math.max(1, count / (low.isDate() ? 20 : 40))) {
      return;
    }
    lows = Arrays.copyOf(lows, count);
    highs = Arrays.copyOf(highs, count);
    double share = 1;
    double needed = StrictMath.log(tries) + 5;
    if (!low.isDate()) {
      double[] gaps = tail(lows, highs, step, false);
      // Skewed columns that rise together seldom cross, and their difference is far from normal. So
      // an order that some rows break must also stand out among the ratios, zeros aside.
      boolean ratios = low.facts().least() > 0 || (low.facts().least() == 0 && cross(low, high));
      share = Math.min(gaps[0], ratios ? tail(lows, highs, step, true)[0] : 1);
      // Two columns that move as one, and yet never cross, are rarely so by chance.
      boolean close = gaps[1] < 0.15 * Math.min(low.facts().deviation(), high.facts().deviation());
      needed = close ? 2 : needed;
    }
    double expected = count * Math.min(share, crossingAtRandom(lows, highs));
    // The chance of so few, from Poisson's law.
    double surprise =
        expected - broken - (broken > 0 ? broken * StrictMath.log(expected / broken) : 0);
    if (broken < expected / 4 && surprise > needed) {
      found.add(new Order(low, high, ties == 0 && nextToTies >= 8));
    }
  }

  /** Whether any sampled row breaks the order. */
  private static boolean cross(SampledColumn low, SampledColumn high) {
    return IntStream.range(0, low.values().length)
        .anyMatch(row -> low.values()[row] > high.values()[row]);
  }

  /**
   * The share of a fitted normal that is below zero, for the difference or the log ratio; and its
   * deviation. A zero has no ratio, and counts as a row that cannot cross.
   */
  private static double[] tail(double[] lows, double[] highs, double step, boolean logs) {
    double sum = 0;
    double squares = 0;
    double count = 0;
    for (int i = 0; i < lows.length; i++) {
      if (!logs || lows[i] > 0) {
        double gap =
            logs ? StrictMath.log((highs[i] + step / 2) / lows[i]) : highs[i] + step / 2 - lows[i];
        count++;
        sum += gap;
        squares += gap * gap;
      }
    }
    double mean = sum / count;
    double deviation = Math.sqrt(Math.max(0, squares / count - mean * mean));
    double below = deviation > 0 ? Erf.erfc(Math.min(30, mean / deviation) / Math.sqrt(2)) / 2 : 0;
    return new double[] {below * count / lows.length, deviation};
  }

  private static double crossingAtRandom(double[] lows, double[] highs) {
    Arrays.sort(lows);
    Arrays.sort(highs);
    double crossing = 0;
    for (int i = 0, below = 0; i < lows.length; i++) {
      while (below < highs.length && highs[below] < lows[i]) {
        below++;
      }
      crossing += below;
    }
    return crossing / lows.length / highs.length;
  }

  private static boolean isImplied(Order order, List<Order> all) {
    for (Order first : all) {
      if (first.low.place() == order.low.place()) {
        for (Order second : all) {
          if (second.low.place() == first.high.place()
              && second.high.place() == order.high.place()) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
