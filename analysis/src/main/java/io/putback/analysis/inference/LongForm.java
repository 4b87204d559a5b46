package io.putback.analysis.inference;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Completions stacked in one table. One column numbers them, and 0 is the input: {@code .imp} from
 * mice and putback, {@code _Imputation_} from SAS, {@code Imputation_} from SPSS, and {@code _mi_m}
 * or {@code _mj} from Stata.
 */
public final class LongForm {
  private static final List<String> NUMBERS =
      List.of(".imp", "_imputation_", "imputation_", "_mi_m", "_mj");
  private static final String STATA_ROW = "_mi_id";
  private static final List<String> BOOKKEEPING = List.of(".id", STATA_ROW, "_mi_miss", "_mi");

  private LongForm() {}

  /** Whether a table is in long form. */
  public static boolean describes(Table table) {
    return find(table, NUMBERS).isPresent();
  }

  /** The completions, in order, without the input and without the columns that number things. */
  public static List<Table> completions(Table stacked) {
    SortedMap<Double, int[]> blocks = blocks(stacked);
    int[] input = blocks.remove(0.0);
    Optional<Column> ids = find(stacked, List.of(STATA_ROW));
    Table columns = data(stacked);
    return blocks.values().stream()
        .map(rows -> input != null && ids.isPresent() ? overlaid(input, rows, ids.get()) : rows)
        .map(columns::rows)
        .toList();
  }

  /** The input, with its holes; the first completion if the table does not hold the input. */
  public static Table input(Table stacked) {
    return data(stacked).rows(blocks(stacked).values().stream().findFirst().orElse(new int[0]));
  }

  private static SortedMap<Double, int[]> blocks(Table stacked) {
    Column numbers = find(stacked, NUMBERS).orElseGet(() -> stacked.column(NUMBERS.get(0)));
    if (numbers.missingCount() > 0 || numbers.type() == ColumnType.IGNORED) {
      throw new DataException(
          "Column '" + numbers.name() + "' must give every row the number of its completion.");
    }
    Map<Double, IntStream.Builder> rows = new HashMap<>();
    for (int row = 0; row < numbers.size(); row++) {
      double number = numbers.value(row) + 0.0;
      if (numbers.hasLabels()) {
        // SPSS gives the number 0 a label.
        String label = numbers.label(row);
        number = label.equals("0") || label.equalsIgnoreCase("Original data") ? 0 : number + 1;
      }
      rows.computeIfAbsent(number, key -> IntStream.builder()).add(row);
    }
    SortedMap<Double, int[]> blocks = new TreeMap<>();
    rows.forEach((number, members) -> blocks.put(number, members.build().toArray()));
    return blocks;
  }

  /** In Stata's style mlong, a completion has only the rows that had holes. */
  private static int[] overlaid(int[] input, int[] completion, Column ids) {
    if (completion.length >= input.length) {
      return completion;
    }
    Map<Double, Integer> byId = new HashMap<>();
    Arrays.stream(completion).forEach(row -> byId.put(ids.value(row), row));
    int[] rows = Arrays.stream(input).map(row -> byId.getOrDefault(ids.value(row), row)).toArray();
    if (ids.type() == ColumnType.IGNORED
        || IntStream.range(0, rows.length).filter(i -> rows[i] != input[i]).count()
            != completion.length) {
      throw new DataException(
          "Column '"
              + ids.name()
              + "' does not match a completion's rows to the input's; in Stata, run 'mi convert flong' before you export.");
    }
    return rows;
  }

  private static Table data(Table stacked) {
    return stacked.select(
        stacked.names().stream()
            .filter(name -> !NUMBERS.contains(plain(name)) && !BOOKKEEPING.contains(plain(name)))
            .toList());
  }

  private static Optional<Column> find(Table table, List<String> names) {
    return names.stream()
        .flatMap(name -> table.columns().stream().filter(own -> plain(own.name()).equals(name)))
        .findFirst();
  }

  /** SAS and SPSS ignore case, and R puts an X before a name that starts with an underscore. */
  private static String plain(String name) {
    return (name.startsWith("X_") ? name.substring(1) : name).toLowerCase(Locale.ROOT);
  }
}
