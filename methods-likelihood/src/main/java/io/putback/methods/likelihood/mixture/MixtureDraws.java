package io.putback.methods.likelihood.mixture;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.coding.Chances;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.methods.likelihood.normal.RowDraw;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Draws from one mixture, fitted to a bootstrap sample so that its parameters vary as their
 * posterior does. It is coarser and less shrunken than those that guess best, because a draw needs
 * honest variances and slopes.
 */
final class MixtureDraws {
  private static final int STEPS = 12;

  private static final int MOST_COMPONENTS = 12;

  private MixtureDraws() {}

  /** {@code completed} is the training rows with their best guesses. */
  static Fills draw(
      Coding coding, CodedRows rows, double[][] completed, Table table, Context context) {
    int width = coding.width();
    int[] picks =
        context.derive("bootstrap").random().ints(rows.count(), 0, rows.count()).toArray();
    CodedRows sample =
        CodedRows.of(Arrays.stream(picks).mapToObj(i -> rows.cells()[i]).toArray(double[][]::new));
    double[][] first = Arrays.stream(picks).mapToObj(i -> completed[i]).toArray(double[][]::new);
    int components = Math.max(1, Math.min(MOST_COMPONENTS, rows.count() / (20 + 4 * width)));
    double ridge = Math.min(width, Math.max(0.5, 2.0 * width * width / rows.count()));
    StudentMixture.Smoothing smoothing =
        new StudentMixture.Smoothing(width, ridge, 100, 1, components);
    StudentMixture mixture =
        StudentMixtureFit.of(sample, first, components, STEPS, smoothing, context.derive("fit"))
            .mixture();
    Fills.Builder fills = Fills.of(table);
    RowBlocks.forEach(
        table.rowCount(),
        context,
        (from, to, own) -> {
          ConditionalNormal[] workspace = mixture.workspace();
          RandomGenerator random = own.random();
          double[] coded = new double[width];
          for (int row = from; row < to; row++) {
            coding.encode(table, row, coded);
            Responsibilities shares =
                mixture.weigh(coded, HolePattern.of(coded), Responsibilities.none(), workspace);
            MultivariateNormal component =
                mixture.component(shares.components()[Chances.pick(shares.shares(), random)]);
            RowDraw.of(component, workspace[0]).draw(coding, table, row, random, fills);
          }
        });
    return fills.build();
  }
}
