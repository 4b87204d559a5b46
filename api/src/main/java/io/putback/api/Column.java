package io.putback.api;

import io.putback.api.internal.Holes;
import io.putback.api.internal.Stored;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable, named column. Every cell is a {@code double}, and NaN is a hole; {@link #state}
 * tells the kinds of hole apart.
 */
public final class Column {
  private static final long INFINITY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
  private final String name;
  private final ColumnType type;
  private final List<String> labels;
  private final double[] values;
  private final int missingCount;
  private final CellStates states;
  private final double period;

  /** Worked out on first use, since most stages of a method ask for them. NaN until then. */
  private volatile double mean = Double.NaN;

  private volatile double deviation = Double.NaN;
  private volatile double min = Double.NaN;
  private volatile double max = Double.NaN;

  /** Keeps {@code values} without a copy. */
  Column(String name, ColumnType type, List<String> labels, double[] values) {
    this(name, type, labels, values, CellStates.NONE, 0);
  }

  @Stored({"name", "type", "labels", "values", "states", "period"})
  private Column(
      String name,
      ColumnType type,
      List<String> labels,
      double[] values,
      CellStates states,
      double period) {
    this.states = states;
    this.period = period;
    this.name = name;
    this.type = type;
    this.labels = List.copyOf(labels);
    this.values = values;
    missingCount = countHoles(values);
    boolean coded = type.hasLabels();
    for (int row = 0; (coded || missingCount < 0) && row < values.length; row++) {
      double value = values[row];
      if (coded ? !Double.isNaN(value) && !isLabel(value) : Double.isInfinite(value)) {
        throw new DataException(
            "Row "
                + (row + 1)
                + " of column '"
                + name
                + "' holds "
                + value
                + ", which is not "
                + (coded ? "the index of one of its labels." : "a finite number."));
      }
    }
  }

  /** The number of NaNs, or -1 if a value is infinite. */
  private static int countHoles(double[] values) {
    long holes = 0;
    long finite = 0;
    for (double value : values) {
      long size = Double.doubleToRawLongBits(value) & Long.MAX_VALUE;
      holes += (INFINITY - size) >>> 63;
      finite += (size - INFINITY) >>> 63;
    }
    return holes + finite == values.length ? (int) holes : -1;
  }

  /**
   * A column of any type, from a copy of {@code values}. Labels are distinct, and empty unless the
   * type has them.
   */
  public static Column of(String name, ColumnType type, List<String> labels, double[] values) {
    return checked(name, type, labels, values.clone());
  }

  /** Gathers a column's cells and hands them over without a copy, for readers of large files. */
  public static final class Builder {
    private double[] cells;

    /** Makes room for at most this many rows, all 0. */
    public Builder(int capacity) {
      cells = new double[capacity];
    }

    /** The cell that was set in a row. */
    public double get(int row) {
      return cells[row];
    }

    /** Sets a cell, as {@link Column#value} will give it. */
    public void set(int row, double value) {
      cells[row] = value;
    }

    /**
     * The column of the first rows, as {@link Column#of} makes it. The builder is left with no
     * room.
     */
    public Column build(String name, ColumnType type, List<String> labels, int rows) {
      double[] all = cells;
      cells = new double[0];
      return checked(
          name,
          type,
          labels,
          Objects.checkIndex(rows, all.length + 1) == all.length ? all : Arrays.copyOf(all, rows));
    }
  }

  private static Column checked(
      String name, ColumnType type, List<String> labels, double[] values) {
    if (!type.hasLabels() && !labels.isEmpty()) {
      throw new DataException("Column '" + name + "' is " + type + " and cannot have labels.");
    }
    if (new HashSet<>(labels).size() < labels.size()) {
      throw new DataException("Column '" + name + "' lists a label twice.");
    }
    return new Column(name, type, labels, values);
  }

  /** A column of numbers, with NaN for a hole. */
  public static Column numeric(String name, double... values) {
    return of(name, ColumnType.NUMERIC, List.of(), values);
  }

  /** A column of labels, with null for a hole. Its labels are listed in sorted order. */
  public static Column categorical(String name, @Nullable String... cells) {
    List<String> labels =
        Arrays.stream(cells).filter(Objects::nonNull).distinct().sorted().toList();
    double[] values = new double[cells.length];
    for (int row = 0; row < cells.length; row++) {
      String cell = cells[row];
      values[row] = cell == null ? Double.NaN : Collections.binarySearch(labels, cell);
    }
    return new Column(name, ColumnType.CATEGORICAL, labels, values);
  }

  /** The name, which is distinct within a table. */
  public String name() {
    return name;
  }

  /** What the values mean. */
  public ColumnType type() {
    return type;
  }

  /** Whether values are indexes into {@link #labels}. */
  public boolean hasLabels() {
    return type.hasLabels();
  }

  /** The labels that a cell may hold. Some may not occur. */
  public List<String> labels() {
    return labels;
  }

  /** The number of rows. */
  public int size() {
    return values.length;
  }

  /** The number of holes. */
  public int missingCount() {
    return missingCount;
  }

  /** The number of cells that are not holes. */
  public int knownCount() {
    return values.length - missingCount;
  }

  /** Whether a row, counted from 0, has a hole. */
  public boolean isMissing(int row) {
    return Double.isNaN(values[row]);
  }

  /** What is known of a cell. In every state but the first, {@link #isMissing} is true. */
  public CellState state(int row) {
    return isMissing(row) ? states.state(row) : CellState.KNOWN;
  }

  /** The limit that a censored cell lies beyond; NaN for any other cell. */
  public double limit(int row) {
    return states.limit(row);
  }

  /** Whether some cell is skipped or censored. */
  public boolean hasStates() {
    return !states.isEmpty();
  }

  /**
   * This column with a state and a limit for each row. Both count only where the cell is missing,
   * and the limit only if it is censored. They last through {@link #rows} and {@link #withValues}.
   */
  public Column withStates(CellState[] byRow, double[] limits) {
    if (byRow.length != size() || limits.length != size()) {
      throw new DataException("Column '" + name + "' needs one state and one limit for each row.");
    }
    return new Column(
        name, type, labels, values, CellStates.of(byRow.clone(), limits.clone(), values), period);
  }

  /** The value at which the numbers wrap to 0, such as 360 for degrees; 0 if they do not. */
  public double period() {
    return period;
  }

  /** This column with numbers that wrap: see {@link #period}. */
  public Column withPeriod(double period) {
    if (!(period >= 0) || Double.isInfinite(period) || (period > 0 && hasLabels())) {
      throw new DataException("Column '" + name + "' cannot wrap at " + period + ".");
    }
    return new Column(name, type, labels, values, states, period);
  }

  /** The number, or the label's index, in a row; NaN for a hole. */
  public double value(int row) {
    return values[row];
  }

  /** The label in a known row. */
  public String label(int row) {
    if (!hasLabels() || isMissing(row)) {
      throw new IllegalArgumentException(
          "Row " + (row + 1) + " of column '" + name + "' has no label.");
    }
    return labels.get((int) values[row]);
  }

  /** A copy of every cell. */
  public double[] values() {
    return values.clone();
  }

  /** The known cells, in row order. */
  public double[] knownValues() {
    double[] known = new double[knownCount()];
    knownValues(0, known);
    return known;
  }

  /**
   * Copies the known cells from a row on, until an array is full or the column ends. A long column
   * can thus be read in pieces, with no copy of the whole.
   *
   * @return the row to go on from
   */
  public int knownValues(int from, double[] into) {
    int row = from;
    for (int next = 0; next < into.length && row < values.length; row++) {
      into[next] = values[row];
      next += 1 - Holes.count(values[row]);
    }
    return row;
  }

  /** The least known cell; positive infinity if there is none. */
  public double min() {
    if (Double.isNaN(min)) {
      findRange();
    }
    return min;
  }

  /** The greatest known cell; negative infinity if there is none. */
  public double max() {
    if (Double.isNaN(max)) {
      findRange();
    }
    return max;
  }

  private void findRange() {
    double first = knownCount() == 0 ? 0 : values[rowsWhere(false, 1)[0]];
    double least = first;
    double most = first;
    for (double cell : values) {
      double value = Holes.orElse(cell, first);
      if (value < least) {
        least = value;
      } else if (value > most) {
        most = value;
      }
    }
    min = knownCount() == 0 ? Double.POSITIVE_INFINITY : least;
    max = knownCount() == 0 ? Double.NEGATIVE_INFINITY : most;
  }

  /** The rows of the known cells, ascending. */
  public int[] knownRows() {
    return rowsWhere(false, knownCount());
  }

  /** The rows of the holes, ascending. */
  public int[] missingRows() {
    return rowsWhere(true, missingCount);
  }

  /** The mean of the known cells: exact if they are all equal, NaN if there is none. */
  public double mean() {
    if (Double.isNaN(mean) && knownCount() > 0) {
      double origin = values[rowsWhere(false, 1)[0]];
      double sum = 0;
      for (double value : values) {
        sum += Holes.orElse(value - origin, 0);
      }
      mean = origin + sum / knownCount();
    }
    return mean;
  }

  /** The standard deviation of the known cells, with their count as the divisor. */
  public double deviation() {
    if (Double.isNaN(deviation) && !Double.isNaN(mean())) {
      double centre = mean;
      double sum = 0;
      for (double value : values) {
        sum += Holes.orElse((value - centre) * (value - centre), 0);
      }
      deviation = Math.sqrt(sum / knownCount());
    }
    return deviation;
  }

  /** Each label's share of the known cells. */
  public double[] shares() {
    double[] shares = new double[labels.size()];
    for (int row = 0; hasLabels() && row < values.length; row++) {
      if (!isMissing(row)) {
        shares[(int) values[row]]++;
      }
    }
    Arrays.setAll(shares, label -> shares[label] / knownCount());
    return shares;
  }

  /** The index of the commonest label, the first in a tie; 0 if no cell has a label. */
  public int mode() {
    double[] shares = shares();
    int best = 0;
    for (int label = 1; label < shares.length; label++) {
      best = shares[label] > shares[best] ? label : best;
    }
    return best;
  }

  /**
   * A value of this column as plain text, whatever a file's spelling: a label, an ISO date or time,
   * or a number with no exponent. It is empty for a hole.
   */
  public String text(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    if (type == ColumnType.DATE) {
      double seconds = Math.floor(value);
      return LocalDateTime.ofEpochSecond((long) seconds, 0, ZoneOffset.UTC)
          .plusNanos(1000 * Math.round((value - seconds) * 1e6))
          .toString()
          .replaceFirst("T00:00$", "");
    }
    return hasLabels()
        ? labels.get((int) value)
        : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** This column with a copy of other cells. */
  public Column withValues(double[] cells) {
    return holding(cells.clone());
  }

  /** The given rows, in the given order; a row may repeat. */
  public Column rows(int... rows) {
    double[] cells = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      cells[i] = values[rows[i]];
    }
    return new Column(name, type, labels, cells, states.rows(rows, cells), period);
  }

  Column holding(double[] cells) {
    return new Column(name, type, labels, cells, states.keptFor(cells), period);
  }

  boolean isLabel(double value) {
    return value >= 0 && value < labels.size() && value == Math.rint(value);
  }

  /** Whether another column of this size has each of this one's known cells, bit for bit. */
  boolean isKeptIn(Column filled) {
    long differences = 0;
    for (int row = 0; row < values.length; row++) {
      long change =
          Double.doubleToRawLongBits(values[row]) ^ Double.doubleToRawLongBits(filled.values[row]);
      differences |= change & (Holes.count(values[row]) - 1L);
    }
    return differences == 0;
  }

  private int[] rowsWhere(boolean missing, int count) {
    int[] rows = new int[count];
    for (int row = 0, next = 0; next < count; row++) {
      rows[next] = row;
      next += Holes.count(values[row]) ^ (missing ? 0 : 1);
    }
    return rows;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Column that
        && name.equals(that.name)
        && type == that.type
        && labels.equals(that.labels)
        && Arrays.equals(values, that.values)
        && states.equals(that.states)
        && period == that.period;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, labels, Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    return name + " (" + type + ", " + missingCount + " of " + size() + " missing)";
  }
}
