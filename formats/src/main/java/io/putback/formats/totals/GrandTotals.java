package io.putback.formats.totals;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds the rows that sum up a whole table: a few at its end, or one anywhere. The evidence of the
 * arithmetic is added to that of the row's name.
 */
final class GrandTotals {
  private static final double ENOUGH = 11;
  private static final double DOUBT = 7;
  private static final double WORD_BITS = 8;
  private static final int MOST_ROWS = 8;

  /** What was found; {@code bits} of 20 or more leave no doubt. */
  record Finding(List<RowWindow.Row> rows, double bits) {
    boolean isEnough() {
      return bits >= ENOUGH;
    }

    boolean isSure() {
      return bits >= 20;
    }

    boolean isWorthAWarning() {
      return bits >= DOUBT;
    }
  }

  static final Finding NONE = new Finding(List.of(), 0);

  private final RowWindow window;
  private final IntFunction<CellSums> elsewhere;
  private final Map<Integer, CellSums> all = new HashMap<>();

  /** {@code elsewhere} gives the sums of the table's rows outside the window, at some cost. */
  GrandTotals(RowWindow window, IntFunction<CellSums> elsewhere) {
    this.window = window;
    this.elsewhere = elsewhere;
  }

  /** The best explanation of the window's last rows. */
  Finding atEnd() {
    Finding best = NONE;
    int size = window.size();
    for (int count = 1; count <= MOST_ROWS && size - count >= 2; count++) {
      int from = size - count;
      if (count > 1
          && nameBits(from, MOST_ROWS) <= 0
          && !isWord(from, false)
          && (count > 2 || !standsOut(from))) {
        break;
      }
      double[] bits =
          IntStream.range(from, size).mapToDouble(row -> bits(row, from, size)).toArray();
      // Each further row must pay for itself.
      double sum = Arrays.stream(bits).sum() - 5 * (count - 1);
      boolean led = count == 1 || Arrays.stream(bits).anyMatch(one -> one >= ENOUGH);
      if (led && Arrays.stream(bits).allMatch(one -> one > 3) && sum > best.bits) {
        best = new Finding(window.rows().subList(from, size), sum);
      }
    }
    return best;
  }

  /**
   * The same for the first rows, in a window that runs backwards; a word alone is not enough there.
   */
  Finding atStart() {
    Finding found = atEnd();
    boolean numbers =
        IntStream.range(0, window.columns())
            .anyMatch(j -> !Double.isNaN(window.value(window.size() - 1, j)));
    return numbers && found.isEnough() ? found : NONE;
  }

  /** A total that was sorted in among the rows: it holds half of a column. */
  Finding inside() {
    Finding best = NONE;
    for (int j = 0; j < Math.min(window.columns(), 3) && window.size() > 5; j++) {
      int greatest = 0;
      for (int row = 0; row < window.size(); row++) {
        greatest =
            window.value(row, j) > window.value(greatest, j)
                    || Double.isNaN(window.value(greatest, j))
                ? row
                : greatest;
      }
      double bits = bits(greatest, greatest, greatest + 1) - TotalEvidence.log2(window.size()) - 2;
      if (bits >= ENOUGH && bits > best.bits && greatest > 0 && greatest < window.size() - 1) {
        best = new Finding(List.of(window.rows().get(greatest)), bits);
      }
    }
    return best;
  }

  /** The evidence that a row sums up all rows but those from {@code from} to {@code to}. */
  private double bits(int row, int from, int to) {
    double name = nameBits(row, to - from);
    boolean word = isWord(row, false);
    if (name <= 0 && !word && !standsOut(row)) {
      return 0;
    }
    IntFunction<CellSums> parts =
        column ->
            all.computeIfAbsent(
                    column,
                    key -> window.sums(column, 0, window.size()).plus(elsewhere.apply(column)))
                .minus(window.sums(column, from, to));
    TotalEvidence evidence = TotalEvidence.of(window, List.of(new TotalEvidence.Claim(row, parts)));
    double bits =
        evidence.sums() > 0 ? asSum(evidence, name > 0 || word) : asMean(evidence, row, name);
    if ((word || (to - from > 1 && name > 0))
        && bits < 4
        && isOtherStatistic(row, from, to, parts)) {
      bits = 4;
    }
    if (bits > 0) {
      return bits + name + (word ? WORD_BITS : 0);
    }
    if (isWord(row, true) && name >= 0) {
      // With no number to go by, the word decides; against the numbers, it only raises a doubt.
      return evidence.agreeing() + evidence.differing() == 0 && to == window.size()
          ? ENOUGH
          : DOUBT;
    }
    return name >= 2 && evidence.exact() > 0 && evidence.differing() == 0 ? DOUBT : 0;
  }

  /** A row with no telling name may be a stray cell or a coincidence, so more is asked of it. */
  private double asSum(TotalEvidence evidence, boolean named) {
    if (named) {
      return evidence.bits();
    }
    if (evidence.exact() == 0 && evidence.differing() > 0) {
      return 0;
    }
    return evidence.bits() - (window.size() < 5 ? 8 : evidence.agreeing() == 1 ? 3 : 0);
  }

  /** Many a row of data lies near the means, so only a word makes much of that. */
  private double asMean(TotalEvidence evidence, int row, double name) {
    boolean called = Arrays.stream(window.rows().get(row).stubs()).anyMatch(TotalWords::namesMean);
    if (evidence.agreeing() == 0 || evidence.agreeing() < evidence.differing()) {
      return 0;
    }
    if (called || (isWord(row, false) && evidence.exact() == evidence.agreeing())) {
      return Math.max(evidence.bits(), 3);
    }
    return evidence.bits() - (name > 0 && evidence.differing() == 0 ? 7 : 14);
  }

  /**
   * Whether most of a row is the least, the greatest, the median, the count or the deviation of the
   * others, or is called their total and exceeds it, as when only the largest parts are shown.
   */
  private boolean isOtherStatistic(int row, int from, int to, IntFunction<CellSums> parts) {
    int[] agreeing = new int[6];
    int known = 0;
    for (int j = 0; j < window.columns(); j++) {
      int column = j;
      double value = window.value(row, j);
      double[] data =
          IntStream.range(0, window.size())
              .filter(other -> other < from || other >= to)
              .mapToDouble(other -> window.value(other, column))
              .filter(other -> !Double.isNaN(other))
              .sorted()
              .toArray();
      int n = data.length;
      if (Double.isNaN(value) || n < 2 || data[0] == data[n - 1]) {
        continue;
      }
      known++;
      CellSums others = parts.apply(j);
      double[] statistics = {
        data[0],
        data[n - 1],
        (data[n / 2] + data[(n - 1) / 2]) / 2,
        others.known(),
        others.deviation()
      };
      double rounding = 0.5001 * Math.min(Agreement.lastPlace(value, 1), window.unit(j));
      for (int i = 0; i < statistics.length; i++) {
        boolean count = i == 3 && value == others.known() + others.holes();
        agreeing[i] += count || Math.abs(value - statistics[i]) <= rounding ? 1 : 0;
      }
      agreeing[5] += data[0] >= 0 && value > others.sum() && isWord(row, true) ? 1 : 0;
    }
    return known > 0
        && (2 * Arrays.stream(agreeing).max().orElse(0) > known || 2 * agreeing[5] >= known);
  }

  private boolean isWord(int row, boolean whole) {
    return Arrays.stream(window.rows().get(row).stubs())
        .anyMatch(whole ? TotalWords::isAll : TotalWords::isIn);
  }

  /**
   * Whether a row has the largest value of some column, or is in a table small enough to try it
   * anyway.
   */
  private boolean standsOut(int row) {
    if (window.size() < 500) {
      return true;
    }
    for (int j = 0; j < window.columns(); j++) {
      int larger = 0;
      double size = Math.abs(window.value(row, j));
      for (int other = 0; other < window.size() && larger < 2 && !Double.isNaN(size); other++) {
        larger += 1.5 * Math.abs(window.value(other, j)) > size ? 1 : 0;
      }
      if (larger == 1) {
        return true;
      }
    }
    return false;
  }

  /**
   * The surprise of a row's name among the others: a word among numbers, a blank, or a new label.
   * Negative if it is named like any row of data.
   *
   * @param company how many rows, itself included, may share the oddity
   */
  private double nameBits(int row, int company) {
    double bits = 0;
    boolean ordinary = false;
    boolean unique = false;
    for (int stub = 0; stub < window.stubs(); stub++) {
      String text = window.stub(row, stub);
      Map<String, Integer> counts = window.counts(stub);
      int count = counts.getOrDefault(text, 0);
      if (text.equals(RowWindow.VALUE)) {
        continue;
      }
      if (text.isEmpty()) {
        bits =
            Math.max(bits, count <= company ? Math.min(5, TotalEvidence.log2(window.size())) : 0);
      } else if (counts.containsKey(RowWindow.VALUE)) {
        bits = Math.max(bits, count == 1 ? 7 : 0);
      } else if (count > 1
          || (hasDigit(text)
              && 2 * counts.keySet().stream().filter(GrandTotals::hasDigit).count()
                  > counts.size() + 1)) {
        ordinary = true;
      } else {
        int singles = Collections.frequency(counts.values(), 1);
        int alike = (int) counts.keySet().stream().filter(other -> !hasDigit(other)).count();
        double surprise =
            TotalEvidence.log2(
                window.size() / Math.max(1.0, Math.min(singles, alike) - company + 1));
        bits = Math.max(bits, surprise < 1 ? 0 : Math.min(5, surprise));
        unique = true;
      }
    }
    return bits == 0 && ordinary && !unique ? -8 : bits;
  }

  private static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }
}
