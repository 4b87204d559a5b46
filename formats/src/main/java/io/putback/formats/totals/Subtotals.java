package io.putback.formats.totals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds totals between the rows. Rows that share a mark, such as a label, a word or a blank, are
 * weighed together, each against the rows since the one before it.
 */
final class Subtotals {
  private static final double ENOUGH = 11;

  /** A row with no mark must be this telling to start or continue a chain of totals. */
  private static final double LINK = 9;

  /** So many rows, such as a heading or a higher total, may stand before a group. */
  private static final int LEEWAY = 2;

  private final RowWindow window;

  /** For each column, the sums of the rows before each row; made on demand. */
  private final List<List<CellSums>> running = new ArrayList<>();

  private Subtotals(RowWindow window) {
    this.window = window;
    while (running.size() < window.columns()) {
      running.add(new ArrayList<>(List.of(CellSums.NONE)));
    }
  }

  /** The best-supported set of totals that follow or lead their groups, or none. */
  static List<RowWindow.Row> in(RowWindow window) {
    if (window.size() < 5 || window.stubs() == 0 || window.columns() == 0) {
      return List.of();
    }
    List<RowWindow.Row> found = new Subtotals(window).marked();
    RowWindow backwards = window.reversed();
    found = found.isEmpty() ? new Subtotals(backwards).marked() : found;
    if (!found.isEmpty() || window.rows().stream().noneMatch(Subtotals::hasLetter)) {
      return found;
    }
    found = new Subtotals(window).chain();
    return found.isEmpty() ? new Subtotals(backwards).chain() : found;
  }

  private static boolean hasLetter(RowWindow.Row row) {
    for (String text : row.stubs()) {
      for (int i = 0; i < text.length(); i++) {
        if (Character.isLetter(text.charAt(i))) {
          return true;
        }
      }
    }
    return false;
  }

  private CellSums sums(int column, int from, int to) {
    List<CellSums> before = running.get(column);
    for (int row = before.size() - 1; row < Math.max(from, to); row++) {
      before.add(before.get(row).plus(CellSums.of(window.value(row, column))));
    }
    return before.get(to).minus(before.get(from));
  }

  private List<RowWindow.Row> marked() {
    Set<List<Integer>> classes = new LinkedHashSet<>();
    for (int stub = 0; stub < window.stubs(); stub++) {
      classes.addAll(classes(stub));
    }
    List<Integer> best = List.of();
    double most = ENOUGH + TotalEvidence.log2(Math.max(classes.size(), 1));
    for (List<Integer> rows : classes) {
      boolean named = isNamed(rows);
      if (!startsWell(rows, named)) {
        continue;
      }
      TotalEvidence evidence = TotalEvidence.of(window, claims(rows));
      double bits =
          evidence.bits()
              + (named ? 8 : evidence.sums() == 0 ? -8 : 0)
              + (rows.get(rows.size() - 1) >= window.size() - 1 - LEEWAY ? 3 : 0);
      if (bits > most && evidence.agreeing() > 0 && (named || evidence.exact() > 0)) {
        best = rows;
        most = bits;
      }
    }
    return best.stream().map(window.rows()::get).toList();
  }

  /** The sets of rows that share a text, a first or last word, or being alone with their text. */
  private List<List<Integer>> classes(int stub) {
    Map<String, List<Integer>> marks = new LinkedHashMap<>();
    Map<String, Set<String>> keys = new HashMap<>();
    window
        .counts(stub)
        .forEach(
            (text, count) -> {
              Set<String> own = new LinkedHashSet<>();
              if (!text.equals(RowWindow.VALUE)) {
                own.add("=" + text);
                own.add(count == 1 ? "once" : "=" + text);
                TotalWords.ends(text).forEach(word -> own.add("~" + word));
              }
              keys.put(text, own);
            });
    for (int row = 0; row < window.size(); row++) {
      for (String key : keys.getOrDefault(window.stub(row, stub), Set.of())) {
        marks.computeIfAbsent(key, any -> new ArrayList<>()).add(row);
      }
    }
    return marks.values().stream()
        .filter(rows -> rows.size() > 1 && 2 * rows.size() <= window.size() && rows.get(0) > 0)
        .toList();
  }

  private boolean isNamed(List<Integer> rows) {
    for (int row : rows) {
      if (Arrays.stream(window.rows().get(row).stubs()).noneMatch(TotalWords::isIn)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A quick test that most sets fail: the first rows are often sums in one column, or means in
   * most.
   */
  private boolean startsWell(List<Integer> rows, boolean named) {
    int tried = Math.min(rows.size(), 6);
    int means = 0;
    for (int j = 0; j < window.columns(); j++) {
      int sums = 0;
      for (int i = 0; i < tried; i++) {
        double value = window.value(rows.get(i), j);
        CellSums parts = sums(j, i == 0 ? 0 : rows.get(i - 1) + 1, rows.get(i));
        sums +=
            Agreement.withSum(value, parts, window.unit(j)).degree() == Agreement.Degree.EXACT
                ? 1
                : 0;
        means += Agreement.withMean(value, parts).degree() == Agreement.Degree.EXACT ? 1 : 0;
      }
      if (3 * sums >= tried) {
        return true;
      }
    }
    return named || 2 * means > tried * window.columns();
  }

  /** Two points for each column that agrees exactly, and one for each that roughly does. */
  private int score(int row, IntFunction<CellSums> parts) {
    int score = 0;
    for (int j = 0; j < window.columns(); j++) {
      CellSums others = parts.apply(j);
      Agreement.Degree sum =
          Agreement.withSum(window.value(row, j), others, window.unit(j)).degree();
      boolean exact =
          sum == Agreement.Degree.EXACT
              || Agreement.withMean(window.value(row, j), others).degree()
                  == Agreement.Degree.EXACT;
      score += exact ? 2 : sum == Agreement.Degree.ROUGH ? 1 : 0;
    }
    return score;
  }

  /** For each row, the rows since the last of its kind, or else all since an earlier one. */
  private List<TotalEvidence.Claim> claims(List<Integer> rows) {
    CellSums[][] own = new CellSums[window.columns()][rows.size() + 1];
    for (int j = 0; j < own.length; j++) {
      own[j][0] = CellSums.NONE;
      for (int i = 0; i < rows.size(); i++) {
        own[j][i + 1] = own[j][i].plus(CellSums.of(window.value(rows.get(i), j)));
      }
    }
    List<TotalEvidence.Claim> claims = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      int index = i;
      int row = rows.get(i);
      int since = i == 0 ? 0 : rows.get(i - 1) + 1;
      List<IntFunction<CellSums>> scopes = new ArrayList<>();
      IntStream.rangeClosed(since, since + LEEWAY)
          .filter(from -> from == since || from < row - 1)
          .forEach(from -> scopes.add(column -> sums(column, from, row)));
      IntStream.range(0, row == since ? i : 0)
          .filter(earlier -> earlier == 0 || earlier > index - 50)
          .forEach(
              earlier ->
                  scopes.add(
                      column ->
                          sums(column, earlier == 0 ? 0 : rows.get(earlier - 1) + 1, row)
                              .minus(own[column][index].minus(own[column][earlier]))));
      // A wider choice would find more by chance, so the plain scope stands unless it fails.
      IntFunction<CellSums> plain = scopes.get(0);
      claims.add(
          new TotalEvidence.Claim(
              row,
              score(row, plain) >= window.columns() || (row > since && rows.size() < 4)
                  ? plain
                  : Collections.max(scopes, Comparator.comparingInt(scope -> score(row, scope)))));
    }
    return claims;
  }

  /** Totals with names of their own, such as regions among districts, known by arithmetic alone. */
  private List<RowWindow.Row> chain() {
    List<RowWindow.Row> found = new ArrayList<>();
    boolean pairs = true;
    double bits = 0;
    int since = 0;
    for (int row = 2;
        row < window.size() - (found.isEmpty() ? 3 : 0)
            && row - since < (found.isEmpty() ? 150 : 1000);
        row++) {
      for (int from = since;
          from <= since + (found.isEmpty() ? 0 : LEEWAY) && from < row - 1;
          from++) {
        int start = from;
        int end = row;
        IntFunction<CellSums> parts = column -> sums(column, start, end);
        if (!isAnySum(row, parts)) {
          continue;
        }
        TotalEvidence evidence =
            TotalEvidence.of(window, List.of(new TotalEvidence.Claim(row, parts)));
        if (evidence.bits() >= LINK - (found.isEmpty() ? 0 : 3)
            && evidence.agreeing() >= evidence.differing()) {
          found.add(window.rows().get(row));
          bits += evidence.bits();
          pairs &= row - from == 2;
          since = row + 1;
          break;
        }
      }
    }
    boolean tiles = since >= window.size() - 1 - LEEWAY;
    boolean named = found.stream().allMatch(Subtotals::hasLetter);
    // In Fibonacci's series every third number is the sum of a pair.
    return found.size() > 1
            && named
            && bits >= (tiles ? 20 : 40)
            && !(pairs && window.columns() == 1)
        ? found
        : List.of();
  }

  private boolean isAnySum(int row, IntFunction<CellSums> parts) {
    for (int j = 0; j < window.columns(); j++) {
      if (Agreement.withSum(window.value(row, j), parts.apply(j), window.unit(j)).degree()
          == Agreement.Degree.EXACT) {
        return true;
      }
    }
    return false;
  }

  /**
   * The rows of a label that sums up the other labels of its column, wherever they stand: where all
   * labels are equally common, the k-th row of each belongs with the k-th of the others.
   */
  static List<RowWindow.Row> margins(RowWindow window) {
    for (int stub = 0; window.size() > 5 && window.columns() > 0 && stub < window.stubs(); stub++) {
      Map<String, Integer> counts = window.counts(stub);
      int each = window.size() / counts.size();
      if (counts.size() < 3
          || counts.size() > 100
          || each < 2
          || counts.values().stream().anyMatch(count -> count != each)) {
        continue;
      }
      Map<String, List<Integer>> labels = new LinkedHashMap<>();
      for (int row = 0; row < window.size(); row++) {
        labels.computeIfAbsent(window.stub(row, stub), any -> new ArrayList<>()).add(row);
      }
      for (List<Integer> rows : labels.values()) {
        List<TotalEvidence.Claim> claims = new ArrayList<>();
        for (int k = 0; k < Math.min(each, 200); k++) {
          int place = k;
          claims.add(
              new TotalEvidence.Claim(
                  rows.get(k),
                  column ->
                      labels.values().stream()
                          .filter(other -> !other.get(0).equals(rows.get(0)))
                          .map(other -> CellSums.of(window.value(other.get(place), column)))
                          .reduce(CellSums.NONE, CellSums::plus)));
        }
        TotalEvidence evidence = TotalEvidence.of(window, claims);
        if (evidence.sums() > 0 && evidence.exact() > 0 && evidence.bits() >= 2 * ENOUGH) {
          return rows.stream().map(window.rows()::get).toList();
        }
      }
    }
    return List.of();
  }
}
