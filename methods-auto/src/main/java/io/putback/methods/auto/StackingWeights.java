package io.putback.methods.auto;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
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
  private static final double OWN_CELLS = 50;

  /**
   * How hard weights are drawn toward their prior, as a share of the members' usual squared error.
   */
  private static final double PULL = 0.04;

  /** The same for one column, whose few cells are more easily misled. */
  private static final double OWN_PULL = 0.12;

  /** What a column of labels counts for in the weights of numbers, and the other way round. */
  private static final double OTHER_KIND = 0.2;

  /**
   * A miss beyond this many usual ones counts linearly, so that one wild cell does not choose the
   * blend.
   */
  private static final double WILD = 2;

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
     * relative error.
     */
    Products relative() {
      double usual = CommonOps_DDRM.elementSum(sums) / sums.getNumElements();
      double own = CommonOps_DDRM.trace(sums) / sums.numRows;
      // Misses that cancel leave a mean product near zero.
      return own > 0
          ? new Products(scaled(sums, cells / Math.max(usual, own / 4)), cells)
          : none(sums.numRows);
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
    List<int[]> groups = folds.stream().map(fold -> groups(fold.fold())).toList();
    columns = context.map(training.columnCount(), j -> products(j, folds, groups));
  }

  /**
   * The group of each question. Equal rows share one, so that no row helps to choose its own
   * weights.
   */
  static int[] groups(Fold fold) {
    Table truth = fold.truth();
    return IntStream.range(0, truth.rowCount())
        .map(row -> new SplittableRandom(Arrays.hashCode(truth.row(row))).nextInt(GROUPS))
        .toArray();
  }

  private List<Products> products(int column, List<FoldPredictions> folds, List<int[]> groups) {
    List<DMatrixRMaj> cells = new ArrayList<>();
    List<Integer> groupOfCell = new ArrayList<>();
    for (int r = 0; r < folds.size(); r++) {
      for (int row : folds.get(r).fold().asked().rows(column)) {
        Optional<DMatrixRMaj> products = products(folds.get(r), row, column);
        if (products.isPresent()) {
          cells.add(products.get());
          groupOfCell.add(groups.get(r)[row]);
        }
      }
    }
    double usual = cells.stream().mapToDouble(CommonOps_DDRM::trace).average().orElse(0);
    List<Products> byGroup =
        new ArrayList<>(Collections.nCopies(GROUPS, Products.none(members.length)));
    for (int i = 0; i < cells.size(); i++) {
      double size = Math.sqrt(CommonOps_DDRM.trace(cells.get(i)) / usual);
      double weight = size > WILD && !training.column(column).hasLabels() ? WILD / size : 1;
      byGroup.set(
          groupOfCell.get(i),
          byGroup.get(groupOfCell.get(i)).plus(new Products(cells.get(i), 1), weight));
    }
    return byGroup;
  }

  private Optional<DMatrixRMaj> products(FoldPredictions fold, int row, int column) {
    double truth = fold.fold().truth().value(row, column);
    boolean labels = training.column(column).hasLabels();
    double[][] errors = new double[members.length][];
    for (int m = 0; m < members.length; m++) {
      errors[m] = fold.guesses().get(members[m]).at(row, column);
      if (errors[m].length == 0) {
        return Optional.empty();
      }
      errors[m][labels ? (int) truth : 0] -= labels ? 1 : truth;
    }
    DMatrixRMaj products = new DMatrixRMaj(members.length, members.length);
    CommonOps_DDRM.multOuter(new DMatrixRMaj(errors), products);
    return Optional.of(products).filter(sums -> Double.isFinite(CommonOps_DDRM.trace(sums)));
  }

  private Products total(int column, IntPredicate groups) {
    return IntStream.range(0, GROUPS)
        .filter(groups)
        .mapToObj(columns.get(column)::get)
        .reduce(Products.none(members.length), (a, b) -> a.plus(b, 1));
  }

  /** Each column's weight for each member, learned from some of the groups. */
  double[][] weights(IntPredicate groups) {
    List<Products> own =
        IntStream.range(0, columns.size()).mapToObj(j -> total(j, groups).relative()).toList();
    double[] equal = new double[members.length];
    Arrays.fill(equal, 1.0 / members.length);
    double[][] weights = new double[columns.size()][seats];
    for (boolean labels : new boolean[] {false, true}) {
      Products pooled = Products.none(members.length);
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
          double[] found = Simplex.minimise(mixed, OWN_PULL, prior);
          for (int m = 0; m < members.length; m++) {
            weights[j][members[m]] = found[m];
          }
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
