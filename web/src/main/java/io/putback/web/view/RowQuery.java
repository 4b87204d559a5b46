package io.putback.web.view;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.web.http.Exchange;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which rows the grid shows, and in what order.
 *
 * @param show "holes" or "complete" for just such rows
 * @param column the column that {@code show} and {@code match} are about; -1 for all and none
 * @param match text that a cell contains or, for numbers, a comparison or a range such as 3..7
 * @param sort the column to sort by; -1 for the file's order
 */
record RowQuery(String show, int column, String match, int sort, boolean descending) {
  private static final String NUMBER = "([-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d+)?)";
  private static final Pattern COMPARISON = Pattern.compile("(<=|>=|<|>|=)\\s*" + NUMBER);
  private static final Pattern RANGE = Pattern.compile(NUMBER + "\\s*\\.\\.\\s*" + NUMBER);

  static RowQuery of(Exchange exchange, int columns) {
    return new RowQuery(
        exchange.text("show"),
        exchange.text("where").isEmpty() ? -1 : exchange.index("where", columns),
        exchange.text("match").strip(),
        exchange.text("sort").isEmpty() ? -1 : exchange.index("sort", columns),
        exchange.text("descending").equals("true"));
  }

  boolean isWholeFile() {
    return show.isEmpty() && sort < 0 && (column < 0 || match.isEmpty());
  }

  int[] rows(GridCells cells) {
    IntStream rows = IntStream.range(0, cells.table().rowCount());
    if (!show.isEmpty()) {
      int[] columns =
          column < 0
              ? IntStream.range(0, cells.table().columnCount()).toArray()
              : new int[] {column};
      BitSet holed = new BitSet();
      Arrays.stream(columns).flatMap(cells::holes).forEach(holed::set);
      rows = rows.filter(row -> holed.get(row) == show.equals("holes"));
    }
    if (column >= 0 && !match.isEmpty()) {
      rows = rows.filter(matching(cells));
    }
    return sort < 0
        ? rows.toArray()
        : rows.boxed().sorted(order(cells)).mapToInt(Integer::intValue).toArray();
  }

  private IntPredicate matching(GridCells cells) {
    Column values = cells.table().column(column);
    Matcher comparison = COMPARISON.matcher(match);
    Matcher range = RANGE.matcher(match);
    if (values.type() == ColumnType.NUMERIC && comparison.matches()) {
      String sign = comparison.group(1);
      double limit = Double.parseDouble(comparison.group(2));
      return row ->
          (sign.contains("<") && values.value(row) < limit)
              || (sign.contains(">") && values.value(row) > limit)
              || (sign.contains("=") && values.value(row) == limit);
    }
    if (values.type() == ColumnType.NUMERIC && range.matches()) {
      double low = Double.parseDouble(range.group(1));
      double high = Double.parseDouble(range.group(2));
      return row -> values.value(row) >= low && values.value(row) <= high;
    }
    String[] texts = cells.texts(column);
    String wanted = match.toLowerCase(Locale.ROOT);
    return row -> texts[row].toLowerCase(Locale.ROOT).contains(wanted);
  }

  /** Cells with no value come last either way. */
  private Comparator<Integer> order(GridCells cells) {
    Column values = cells.table().column(sort);
    Comparator<Integer> order = Comparator.comparingDouble(values::value);
    if (values.type() == ColumnType.CATEGORICAL || values.type() == ColumnType.IGNORED) {
      String[] texts = cells.texts(sort);
      order = Comparator.comparing(row -> texts[row], String.CASE_INSENSITIVE_ORDER);
    }
    return Comparator.<Integer, Boolean>comparing(values::isMissing)
        .thenComparing(descending ? order.reversed() : order);
  }
}
