package io.putback.analysis.inference;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Completions stacked in one table, as mice writes them: {@code .imp} numbers them, and 0 is the
 * input.
 */
public final class LongForm {
  private static final String NUMBER = ".imp";
  private static final String ROW = ".id";

  private LongForm() {}

  /** Whether a table is in long form. */
  public static boolean describes(Table table) {
    return table.has(NUMBER);
  }

  /** The completions, in order, without the input and without {@code .imp} and {@code .id}. */
  public static List<Table> completions(Table stacked) {
    Column numbers = stacked.column(NUMBER);
    if (numbers.missingCount() > 0 || numbers.type() == ColumnType.IGNORED) {
      throw new DataException(
          "Column '" + NUMBER + "' must give every row the number of its completion.");
    }
    Map<Double, IntStream.Builder> rows = new TreeMap<>();
    for (int row = 0; row < numbers.size(); row++) {
      if (numbers.hasLabels() ? !numbers.label(row).equals("0") : numbers.value(row) != 0) {
        rows.computeIfAbsent(numbers.value(row), number -> IntStream.builder()).add(row);
      }
    }
    Table columns =
        stacked.select(
            stacked.names().stream()
                .filter(name -> !name.equals(NUMBER) && !name.equals(ROW))
                .toList());
    return rows.values().stream().map(part -> columns.rows(part.build().toArray())).toList();
  }
}
