package io.putback.methods.chained;

import io.putback.analysis.formula.UnitIndex;
import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.kernels.numerics.Sampling;
import io.putback.methods.chained.ImputationModel.Feature;
import io.putback.methods.chained.ImputationModel.Use;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of one chain: the training rows and then any others, with a value in every hole, and
 * the features that follow from them. A column of the units is drawn in each unit's first row.
 */
final class ChainCells {
  private final ImputationModel model;
  private final double[][] values;
  private final double[][] features;
  private final double[] ones;
  private final @Nullable UnitIndex units;

  /**
   * The rows that models learn from come first. With units that is all, for they inform each other.
   */
  private final int learning;

  /** By column, the rows to draw, and all the rows that those draws go to. */
  private final int[][] holes;

  private final int[][] changing;

  /** {@code others} are on the chain's scale, and may have no rows. */
  ChainCells(ImputationModel model, Table others) {
    this.model = model;
    Table training = model.training();
    int rows = training.rowCount() + others.rowCount();
    values = new double[training.columnCount()][];
    for (int j = 0; j < values.length; j++) {
      values[j] = Arrays.copyOf(training.column(j).values(), rows);
      System.arraycopy(
          others.column(j).values(), 0, values[j], training.rowCount(), others.rowCount());
    }
    int unit = model.unitColumn();
    units = unit < 0 ? null : UnitIndex.of(Column.numeric("unit", values[unit]));
    learning = units == null ? training.rowCount() : rows;
    ones = new double[rows];
    Arrays.fill(ones, 1);
    features = new double[model.features().size()][rows];
    holes = new int[values.length][];
    changing = new int[values.length][];
    int[] all = Sampling.all(rows);
    for (int j = 0; j < values.length; j++) {
      double[] cells = values[j];
      if (units != null && model.isUnitLevel(j)) {
        Arrays.stream(units.members()).forEach(members -> share(cells, members));
      }
      changing[j] = Arrays.stream(all).filter(row -> Double.isNaN(cells[row])).toArray();
      holes[j] = drawnOf(j, changing[j]);
      encode(j, all);
    }
  }

  /** Gives a unit's known value, if it has one, to its holes. */
  private static void share(double[] cells, int[] members) {
    double known = Double.NaN;
    for (int row : members) {
      known = Double.isNaN(cells[row]) ? known : cells[row];
    }
    for (int row : members) {
      cells[row] = Double.isNaN(cells[row]) ? known : cells[row];
    }
  }

  private int[] drawnOf(int column, int[] rows) {
    return model.isUnitLevel(column)
        ? Arrays.stream(rows).filter(row -> sharing(column, row)[0] == row).toArray()
        : rows;
  }

  /** The rows that have one value of a column with this row. */
  int[] sharing(int column, int row) {
    return units != null && model.isUnitLevel(column)
        ? units.members()[units.ofRow()[row]]
        : new int[] {row};
  }

  int rows() {
    return ones.length;
  }

  int learning() {
    return learning;
  }

  int[] holes(int column) {
    return holes[column];
  }

  /** The rows whose cell of this column is drawn, ascending. */
  int[] changing(int column) {
    return changing[column];
  }

  /** The rows that a column's model learns from: with or without those that were drawn. */
  int[] examples(int column, boolean drawnToo) {
    boolean[] left = new boolean[rows()];
    for (int row : changing[column]) {
      left[row] = !drawnToo;
    }
    return drawnOf(column, IntStream.range(0, learning).filter(row -> !left[row]).toArray());
  }

  double[] values(int column) {
    return values[column];
  }

  void copyRow(int row, double[] into) {
    for (int j = 0; j < values.length; j++) {
      into[j] = values[j][row];
    }
  }

  double[] feature(int id) {
    return features[id];
  }

  /** The constant, some other columns, and features. They follow the chain as it moves. */
  Regressors regressors(List<double[]> first, IntStream ids, boolean randomIntercepts) {
    Stream<double[]> start = Stream.concat(Stream.of(ones), first.stream());
    return new Regressors(
        Stream.concat(start, ids.mapToObj(this::feature)).toArray(double[][]::new),
        randomIntercepts ? units : null);
  }

  /** Brings a column's other rows and its features in line with what was drawn in its holes. */
  void spread(int column) {
    if (model.isUnitLevel(column)) {
      for (int row : changing[column]) {
        values[column][row] = values[column][sharing(column, row)[0]];
      }
    }
    encode(column, changing[column]);
  }

  private void encode(int column, int[] rows) {
    double[] cells = values[column];
    for (int id : model.featuresOf(column).toArray()) {
      Feature feature = model.features().get(id);
      double[] coded = features[id];
      if (feature.use() != Use.UNIT_MEAN) {
        for (int row : rows) {
          coded[row] = Double.isNaN(cells[row]) ? 0 : feature.function().applyAsDouble(cells[row]);
        }
      } else if (units != null) {
        for (int[] members : units.members()) {
          double sum = 0;
          for (int row : members) {
            sum += Double.isNaN(cells[row]) ? 0 : feature.function().applyAsDouble(cells[row]);
          }
          for (int row : members) {
            coded[row] = sum / members.length;
          }
        }
      }
    }
  }
}
