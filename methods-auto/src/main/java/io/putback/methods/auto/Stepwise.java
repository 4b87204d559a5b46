package io.putback.methods.auto;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * Stepwise regression of variable 0 on the others, by sweeping their correlations (Goodnight 1979).
 */
final class Stepwise {
  private final DMatrixRMaj matrix;
  private final double rounding;
  private final BitSet included = new BitSet();

  /** Works in {@code correlations}. A variance below {@code rounding} counts as none. */
  Stepwise(DMatrixRMaj correlations, double rounding) {
    this.matrix = correlations;
    this.rounding = rounding;
  }

  boolean has(int predictor) {
    return included.get(predictor);
  }

  /** The share of the target's variance that is left. */
  double unexplained() {
    return matrix.get(0, 0);
  }

  /**
   * Adds predictors, the most useful first, until nothing is left or the rest repeat those in the
   * model.
   */
  void addAll() {
    while (unexplained() > rounding) {
      Optional<Integer> best =
          predictors()
              .filter(i -> !has(i) && matrix.get(i, i) > 100 * rounding)
              .max(Comparator.comparingDouble(this::worth));
      if (best.isEmpty()) {
        return;
      }
      sweep(best.get());
    }
  }

  /** Drops, one at a time, the predictors that explain less than this. */
  void dropWeakerThan(double least) {
    while (true) {
      Optional<Integer> weakest =
          predictors()
              .filter(this::has)
              .min(Comparator.comparingDouble(this::worth))
              .filter(i -> worth(i) < least);
      if (weakest.isEmpty()) {
        return;
      }
      sweep(weakest.get());
    }
  }

  private Stream<Integer> predictors() {
    return IntStream.range(1, matrix.numCols).boxed();
  }

  /** The variance that a predictor would explain if added, or leave if dropped. */
  private double worth(int predictor) {
    return Math.pow(matrix.get(0, predictor), 2) / Math.abs(matrix.get(predictor, predictor));
  }

  /** Adds or drops a predictor; the sweep is its own inverse. */
  private void sweep(int pivot) {
    double divisor = matrix.get(pivot, pivot);
    for (int j = 0; j < matrix.numCols; j++) {
      matrix.set(pivot, j, matrix.get(pivot, j) / divisor);
    }
    for (int i = 0; i < matrix.numRows; i++) {
      double factor = matrix.get(i, pivot);
      if (i != pivot) {
        for (int j = 0; j < matrix.numCols; j++) {
          matrix.add(i, j, -factor * matrix.get(pivot, j));
        }
        matrix.set(i, pivot, -factor / divisor);
      }
    }
    matrix.set(pivot, pivot, 1 / divisor);
    included.flip(pivot);
  }
}
