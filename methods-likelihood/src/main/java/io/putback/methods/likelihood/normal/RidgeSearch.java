package io.putback.methods.likelihood.normal;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.HiddenCells;
import io.putback.kernels.normal.CompletedMoments;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalFit;
import io.putback.kernels.normal.PatternSums;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Chooses a ridge by how well it puts hidden cells back. */
final class RidgeSearch {
  private static final double FACTOR = 3;
  private static final int MOST_STEPS = 8;

  /** A step must cut the loss by this share to be worth another. */
  private static final double LEAST_GAIN = 1e-3;

  private RidgeSearch() {}

  /** Walks from {@code start}, down or else up, for as long as the loss falls. */
  static double search(double start, DoubleUnaryOperator loss) {
    double best = start;
    double least = loss.applyAsDouble(start);
    for (double factor : new double[] {1 / FACTOR, FACTOR}) {
      int steps = 0;
      for (; steps < MOST_STEPS; steps++) {
        double next = loss.applyAsDouble(best * factor);
        if (!(next < least * (1 - LEAST_GAIN))) {
          break;
        }
        best *= factor;
        least = next;
      }
      if (steps > 0) {
        break;
      }
    }
    return best;
  }

  /** The ridge of a full covariance, in rows. */
  static double choose(Table training, Coding coding, double start, Context context) {
    HiddenCells hidden =
        HiddenCells.of(training, 0.1, Math.max(1000, 10 * coding.width()), context.derive("ridge"));
    CompletedMoments sums = new CompletedMoments(PatternSums.of(hidden.table(), coding, context));
    double[][] shares = NormalRows.shares(training);
    NormalFit.Limits rough = new NormalFit.Limits(5e-3, 12);
    MultivariateNormal[] latest = {MultivariateNormal.standard(coding.width())};
    return search(
        start,
        ridge -> {
          latest[0] = NormalFit.of(sums, latest[0], ridge, rough, context).model();
          List<NormalRows> rows = List.of(new NormalRows(coding, shares, latest[0]));
          return hidden.loss(NormalRows.fill(rows, hidden.table(), context));
        });
  }

  static void report(double ridge, Context context) {
    context
        .listener()
        .chose(
            "ridge",
            new BigDecimal(ridge).round(new MathContext(3)).stripTrailingZeros().toPlainString());
  }
}
