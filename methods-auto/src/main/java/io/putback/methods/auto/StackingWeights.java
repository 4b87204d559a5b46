package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The products of the members' put-back misses, by column and by group of rows, and the weights
 * that follow from them. A blend's squared error is w'Pw; for labels that is its Brier score.
 *
 * <p>Weights are learned for the whole table first. A column's own products then count for more the
 * more cells it has, and its weights are drawn toward the table's.
 */
final class StackingWeights {
  static final int GROUPS = 5;

  /** A column's own products count as much as the table's at this many cells. */
  private static final double OWN_CELLS = 120;

  /**
   * How hard weights are drawn toward their prior, as a share of the members' usual squared error.
   */
  private static final double PULL = 0.04;

  /** The same for one column, whose few cells are more easily misled. */
  private static final double OWN_PULL = 0.25;

  /** What a column of labels counts for in the weights of numbers, and the other way round. */
  private static final double OTHER_KIND = 0.2;

  /**
   * A miss beyond this many usual ones counts linearly, so that one wild cell does not choose the
   * blend.
   */
  private static final double WILD = 2;

  /** Members that are all but exact are measured by this share of the worst one's loss. */
  private static final double LEAST_SCALE = 1e-3;

  private final Table training;
  private final int[] members;
  private final int seats;
  private final List<List<Products>> columns;

  private record Products(DMatrixRMaj sums, double cells) {
    Products plus(Products other, double weight) {
      return new Products(
          CommonOps_DDRM.add(sums, weight, other.sums, null), cells + weight * other.cells);
    }

    /**
     * The same with a mean product of one for each cell, so that every column counts by its
     * relative error. The worst member is no part of that mean: it may be a baseline, beside which
     * the others would look alike.
     */
    Products relative() {
      int worst =
          Vectors.largest(
              IntStream.range(0, sums.numRows).mapToDouble(m -> sums.get(m, m)).toArray());
      DMatrixRMaj rest =
          among(
                  IntStream.range(0, sums.numRows)
                      .filter(m -> m != worst || sums.numRows == 1)
                      .toArray())
              .sums;
      double usual = CommonOps_DDRM.elementSum(rest) / rest.getNumElements();
      double own =
          Math.max(CommonOps_DDRM.trace(rest) / rest.numRows, LEAST_SCALE * sums.get(worst, worst));
      // Misses that cancel leave a mean product near zero.
      return own > 0
          ? new Products(scaled(sums, cells / Math.max(usual, own / 4)), cells)
          : none(sums.numRows);
    }

    /** Those of the members at some places. */
    Products among(int[] places) {
      return new Products(
          CommonOps_DDRM.extract(sums, places, places.length, places, places.length, null), cells);
    }

    static Products none(int size) {
      return new Products(new DMatrixRMaj(size, size), 0);
    }
  }

  /** {@code members} are those that take part, of {@code seats} in all. */
  StackingWeights(
      Table training, List<FoldPredictions> folds, int[] members, int seats, Context context) {
    this.training = training;
    this.members = members;
    this.seats = seats;
    columns = context.map(training.columnCount(), j -> products(j, folds));
  }

  private List<Products> products(int column, List<FoldPredictions> folds) {
    List<double[]> cells = new ArrayList<>();
    List<Integer> groupOfCell = new ArrayList<>();
    double usual = 0;
    for (FoldPredictions answers : folds) {
      for (int row : answers.fold().asked().rows(column)) {
        double[] products = products(answers, row, column);
        if (Double.isFinite(trace(products))) {
          cells.add(products);
          groupOfCell.add(answers.groups()[row]);
          usual += (trace(products) - usual) / cells.size();
        }
      }
    }
    double[][] sums = new double[GROUPS][members.length * members.length];
    double[] counts = new double[GROUPS];
    for (int i = 0; i < cells.size(); i++) {
      double size = Math.sqrt(trace(cells.get(i)) / usual);
      double weight = size > WILD && !training.column(column).hasLabels() ? WILD / size : 1;
      Vectors.add(sums[groupOfCell.get(i)], weight, cells.get(i));
      counts[groupOfCell.get(i)] += weight;
    }
    return IntStream.range(0, GROUPS)
        .mapToObj(
            g -> new Products(DMatrixRMaj.wrap(members.length, members.length, sums[g]), counts[g]))
        .toList();
  }

  /** The products of the members' misses of one cell, row after row; NaN if one has no guess. */
  private double[] products(FoldPredictions fold, int row, int column) {
    double truth = fold.fold().truth().value(row, column);
    boolean labels = training.column(column).hasLabels();
    int size = members.length;
    double[][] errors = new double[size][];
    double[] products = new double[size * size];
    for (int m = 0; m < size; m++) {
      errors[m] = fold.guesses().get(members[m]).at(row, column);
      if (errors[m].length == 0) {
        products[0] = Double.NaN;
        break;
      }
      errors[m][labels ? (int) truth : 0] -= labels ? 1 : truth;
      for (int other = 0; other <= m; other++) {
        products[m * size + other] = Vectors.dot(errors[m], errors[other]);
        products[other * size + m] = products[m * size + other];
      }
    }
    return products;
  }

  private double trace(double[] products) {
    double trace = 0;
    for (int at = 0; at < products.length; at += members.length + 1) {
      trace += products[at];
    }
    return trace;
  }

  private Products total(int column, IntPredicate groups) {
    return IntStream.range(0, GROUPS)
        .filter(groups)
        .mapToObj(columns.get(column)::get)
        .reduce(Products.none(members.length), (a, b) -> a.plus(b, 1));
  }

  /** Each column's weight for each member, learned from some of the groups. */
  double[][] weights(IntPredicate groups) {
    double[][] found = among(Sampling.all(members.length), groups);
    double[][] weights = new double[found.length][seats];
    for (int j = 0; j < found.length; j++) {
      for (int m = 0; m < members.length; m++) {
        weights[j][members[m]] = found[j][m];
      }
    }
    return weights;
  }

  /**
   * The same for a blend of only some of those that take part, given by their places among them.
   */
  double[][] among(int[] places, IntPredicate groups) {
    List<Products> own =
        IntStream.range(0, columns.size())
            .mapToObj(j -> total(j, groups).among(places).relative())
            .toList();
    double[] equal = new double[places.length];
    Arrays.fill(equal, 1.0 / places.length);
    double[][] weights = new double[columns.size()][];
    for (boolean labels : new boolean[] {false, true}) {
      Products pooled = Products.none(places.length);
      for (int j = 0; j < own.size(); j++) {
        pooled = pooled.plus(own.get(j), training.column(j).hasLabels() == labels ? 1 : OTHER_KIND);
      }
      DMatrixRMaj table = scaled(pooled.sums, 1 / Math.max(1, pooled.cells));
      double[] prior = Simplex.minimise(table, PULL + 10 / Math.max(1, pooled.cells), equal);
      for (int j = 0; j < own.size(); j++) {
        if (training.column(j).hasLabels() == labels) {
          DMatrixRMaj mixed =
              scaled(
                  CommonOps_DDRM.add(own.get(j).sums, OWN_CELLS, table, null),
                  1 / (own.get(j).cells + OWN_CELLS));
          weights[j] = Simplex.minimise(mixed, OWN_PULL, prior);
        }
      }
    }
    return weights;
  }

  private static DMatrixRMaj scaled(DMatrixRMaj matrix, double factor) {
    DMatrixRMaj scaled = matrix.createLike();
    CommonOps_DDRM.scale(factor, matrix, scaled);
    return scaled;
  }
}
