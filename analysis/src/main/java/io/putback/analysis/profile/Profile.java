package io.putback.analysis.profile;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What to know of a table before filling it: its columns, where the holes are, whether they fall at
 * random, and how much structure a method has to work with. It is immutable.
 *
 * <p>Counts and column statistics use every row. What compares columns or rows uses a seeded sample
 * of a large table, and says how large.
 */
public final class Profile {
  /** The rows that are compared column against column, times the square of the columns. */
  private static final long PAIRWISE_WORK = 1_000_000_000;

  private static final int MOST_COMPARED_ROWS = 100_000;
  private static final int MOST_COMPARED_COLUMNS = 1000;

  private final Table table;
  private final Cells holes;
  private final Table compared;
  private final List<ColumnProfile> columns;
  private final HolePatterns patterns;
  private final List<Correlation> correlations;
  private final LittleTest littleTest;
  private final Optional<Structure> structure;

  private Profile(Table table, Cells holes, Context context) {
    this.table = table;
    this.holes = holes;
    Table usable =
        table.select(
            withMostHoles(MOST_COMPARED_COLUMNS, Profile::varies).stream()
                .map(j -> table.column(j).name())
                .toList());
    long width = Math.max(1, usable.columnCount());
    int[] rows =
        sample(
            table.rowCount(),
            (int) Math.min(MOST_COMPARED_ROWS, PAIRWISE_WORK / (width * width)),
            context);
    compared = usable.rows(rows);
    List<List<HolePredictor>> predictors = HoleSearch.run(table, holes, compared, rows, context);
    columns =
        List.copyOf(
            context.map(
                table.columnCount(),
                j -> ColumnProfile.of(table.column(j), holes.count(j), predictors.get(j))));
    patterns = HolePatterns.of(table, holes);
    correlations = Correlations.strongest(compared, context);
    littleTest = LittleStatistic.test(compared, context.derive("little"));
    structure = Structures.of(compared, context.derive("structure"));
  }

  /** Profiles a table in which every NaN is a hole. */
  public static Profile of(Table table, Context context) {
    return of(table, Cells.holes(table), context);
  }

  /** Profiles a table whose other NaN cells are unusable, as a stray word is, but not missing. */
  public static Profile of(Table table, Cells holes, Context context) {
    return new Profile(table, holes, context);
  }

  private static boolean varies(Column column) {
    return column.type() != ColumnType.IGNORED && column.deviation() > 0;
  }

  private static int[] sample(int rows, int count, Context context) {
    Table numbers =
        Table.of(Column.numeric("row", IntStream.range(0, rows).asDoubleStream().toArray()));
    return Arrays.stream(numbers.sample(count, context.derive("rows").random()).column(0).values())
        .mapToInt(row -> (int) row)
        .toArray();
  }

  /** The table that was profiled. */
  public Table table() {
    return table;
  }

  /** Its missing cells. */
  public Cells holes() {
    return holes;
  }

  /** One for each of the table's columns, in its order. */
  public List<ColumnProfile> columns() {
    return columns;
  }

  /**
   * The positions, ascending, of at most {@code count} columns of a kind: those with most holes.
   */
  public List<Integer> withMostHoles(int count, Predicate<Column> kind) {
    return IntStream.range(0, table.columnCount())
        .boxed()
        .filter(j -> kind.test(table.column(j)))
        .sorted(Comparator.comparingInt(j -> -table.column(j).missingCount()))
        .limit(count)
        .sorted()
        .toList();
  }

  /** Which columns go missing together. */
  public HolePatterns patterns() {
    return patterns;
  }

  /** The correlations of numbers, dates and ranks, strongest first; at most 5,000. */
  public List<Correlation> correlations() {
    return correlations;
  }

  /** The correlation of any two columns that {@link #correlations} names; NaN if there is none. */
  public double correlation(String first, String second) {
    return Correlations.between(compared.column(first), compared.column(second)).coefficient();
  }

  /** A sentence on the part of a large table that correlations and predictors of holes rest on. */
  public Optional<String> sampling() {
    boolean someRows = compared.columnCount() > 0 && compared.rowCount() < table.rowCount();
    boolean someColumns =
        compared.columnCount() == MOST_COMPARED_COLUMNS
            && table.columnCount() > MOST_COMPARED_COLUMNS;
    String part =
        (someRows ? compared.rowCount() + " random rows" : "")
            + (someRows && someColumns ? " of " : "")
            + (someColumns ? "the " + MOST_COMPARED_COLUMNS + " columns with the most holes" : "");
    return part.isEmpty()
        ? Optional.empty()
        : Optional.of("Correlations and predictors of holes come from " + part + ".");
  }

  /** Whether the holes are completely random. */
  public LittleTest littleTest() {
    return littleTest;
  }

  /** Empty for a table with under two columns of numbers, or under three rows. */
  public Optional<Structure> structure() {
    return structure;
  }
}
