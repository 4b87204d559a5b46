package io.putback.formats.totals;

import io.putback.api.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Some rows of a table in order: their numbers, and the texts that name them. */
final class RowWindow {
  private final List<Column> numbers;
  private final List<Row> rows;
  private final Map<Integer, Double> units = new HashMap<>();
  private final Map<Integer, double[]> sorted = new HashMap<>();
  private final Map<Integer, Map<String, Integer>> counts = new HashMap<>();

  /**
   * A row's place in the table and in the file.
   *
   * @param stubs its cells in the columns that can name it; {@link #VALUE} for a number or a date
   */
  record Row(int index, long line, String[] stubs) {}

  static final String VALUE = "\0";

  RowWindow(List<Column> numbers, List<Row> rows) {
    this.numbers = numbers;
    this.rows = rows;
  }

  RowWindow with(List<Row> others) {
    return new RowWindow(numbers, others);
  }

  RowWindow reversed() {
    List<Row> backwards = new ArrayList<>(rows);
    Collections.reverse(backwards);
    return with(backwards);
  }

  List<Row> rows() {
    return rows;
  }

  int size() {
    return rows.size();
  }

  int columns() {
    return numbers.size();
  }

  int stubs() {
    return rows.get(0).stubs.length;
  }

  String stub(int row, int stub) {
    return rows.get(row).stubs[stub];
  }

  double value(int row, int column) {
    return numbers.get(column).value(rows.get(row).index);
  }

  CellSums sums(int column, int from, int to) {
    CellSums sums = CellSums.NONE;
    for (int row = from; row < to; row++) {
      sums = sums.plus(CellSums.of(value(row, column)));
    }
    return sums;
  }

  /** The power of ten to which most of a column is rounded. */
  double unit(int column) {
    return units.computeIfAbsent(
        column,
        key -> {
          double[] places = new double[Math.min(size(), 40)];
          int count = 0;
          for (int row = 0; row < size() && count < places.length; row++) {
            if (Math.abs(value(row, column)) > 0) {
              places[count++] = Agreement.lastPlace(value(row, column), 1000);
            }
          }
          Arrays.sort(places, 0, count);
          return count == 0 ? 1 : places[count / 4];
        });
  }

  /** A column's known values in rising order. */
  double[] sorted(int column) {
    return sorted.computeIfAbsent(
        column,
        key ->
            IntStream.range(0, size())
                .mapToDouble(row -> value(row, column))
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray());
  }

  Map<String, Integer> counts(int stub) {
    return counts.computeIfAbsent(
        stub,
        key -> {
          Map<String, Integer> found = new LinkedHashMap<>();
          for (int from = 0, to = 0; from < size(); from = to) {
            String text = stub(from, stub);
            while (to < size() && text.equals(stub(to, stub))) {
              to++;
            }
            found.put(text, found.getOrDefault(text, 0) + to - from);
          }
          return found;
        });
  }
}
