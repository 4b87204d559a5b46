package io.putback.api;

import io.putback.api.internal.Stored;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable table: columns of equal length, with distinct names. */
public final class Table {
  private final List<Column> columns;
  private final Map<String, Integer> indexes = new HashMap<>();

  @Stored("columns")
  private Table(List<Column> columns) {
    this.columns = List.copyOf(columns);
    for (Column column : this.columns) {
      if (indexes.putIfAbsent(column.name(), indexes.size()) != null) {
        throw new DataException("Two columns are named '" + column.name() + "'.");
      }
      if (column.size() != rowCount()) {
        throw new DataException(
            "Column '"
                + column.name()
                + "' has "
                + column.size()
                + " rows, but the first column has "
                + rowCount()
                + ".");
      }
    }
  }

  /**
   * A table of these columns.
   *
   * @throws DataException if two share a name or differ in length
   */
  public static Table of(List<Column> columns) {
    return new Table(columns);
  }

  /** The same as {@link #of(List)}. */
  public static Table of(Column... columns) {
    return new Table(List.of(columns));
  }

  /** A numeric table from rows of equal length, with columns named x1, x2 and so on. */
  public static Table ofRows(double[]... rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    if (Arrays.stream(rows).anyMatch(row -> row.length != width)) {
      throw new DataException("Every row must have " + width + " cells, as the first has.");
    }
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      double[] values = new double[rows.length];
      for (int row = 0; row < rows.length; row++) {
        values[row] = rows[row][j];
      }
      columns.add(new Column("x" + (j + 1), ColumnType.NUMERIC, List.of(), values));
    }
    return new Table(columns);
  }

  /** The number of rows; 0 if there is no column. */
  public int rowCount() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  /** The number of columns, ignored ones included. */
  public int columnCount() {
    return columns.size();
  }

  /** The columns, in order. */
  public List<Column> columns() {
    return columns;
  }

  /** The columns' names, in order. */
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** The column at a position, counted from 0. */
  public Column column(int index) {
    return columns.get(index);
  }

  /**
   * The column of that name.
   *
   * @throws OptionException if there is none
   */
  public Column column(String name) {
    return columns.get(indexOf(name));
  }

  /** Whether there is a column of that name. */
  public boolean has(String name) {
    return indexes.containsKey(name);
  }

  /**
   * The position of a column.
   *
   * @throws OptionException if there is none of that name
   */
  public int indexOf(String name) {
    Integer index = indexes.get(name);
    if (index == null) {
      throw OptionException.unknown("column", name, names());
    }
    return index;
  }

  /** A cell, as {@link Column#value} gives it. */
  public double value(int row, int column) {
    return columns.get(column).value(row);
  }

  /** Whether a cell is a hole. */
  public boolean isMissing(int row, int column) {
    return columns.get(column).isMissing(row);
  }

  /** The number of holes in all columns. */
  public long missingCount() {
    return columns.stream().mapToLong(Column::missingCount).sum();
  }

  /** A copy of one row. */
  public double[] row(int row) {
    double[] cells = new double[columns.size()];
    Arrays.setAll(cells, column -> value(row, column));
    return cells;
  }

  /** The given rows, in the given order; a row may repeat. */
  public Table rows(int... rows) {
    return new Table(columns.stream().map(column -> column.rows(rows)).toList());
  }

  /**
   * This table if it has at most {@code count} rows; otherwise that many, at random and in their
   * order.
   */
  public Table sample(int count, RandomGenerator random) {
    return count >= rowCount()
        ? this
        : rows(Cells.choose(IntStream.range(0, rowCount()).toArray(), count, random));
  }

  /** The named columns, in the given order. */
  public Table select(List<String> names) {
    return new Table(names.stream().map(this::column).toList());
  }

  /** This table with a column in place of the one of its name, or added at the end. */
  public Table with(Column column) {
    List<Column> changed = new ArrayList<>(columns);
    if (has(column.name())) {
      changed.set(indexOf(column.name()), column);
    } else {
      changed.add(column);
    }
    return new Table(changed);
  }

  /** This table with holes at the given cells. */
  public Table without(Cells cells) {
    List<Column> changed = new ArrayList<>(columns);
    for (int j = 0; j < changed.size(); j++) {
      if (cells.count(j) > 0) {
        double[] values = columns.get(j).values();
        for (int row : cells.rows(j)) {
          values[row] = Double.NaN;
        }
        changed.set(j, columns.get(j).holding(values));
      }
    }
    return new Table(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table that && columns.equals(that.columns);
  }

  @Override
  public int hashCode() {
    return columns.hashCode();
  }

  @Override
  public String toString() {
    return rowCount() + " rows of " + columns;
  }
}
