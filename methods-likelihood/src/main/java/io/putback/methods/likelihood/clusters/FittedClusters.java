package io.putback.methods.likelihood.clusters;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Gaussian mixture with its way of filling.
 *
 * @param before fills a row before the mixture sees it, or leaves its holes to the mixture
 * @param donors if there are any, they fill under each component in place of its regression
 */
record FittedClusters(
    Coding coding, FirstFill before, GaussianMixture mixture, @Nullable LocalDonors donors)
    implements FittedImputer {
  /** From donors if there are any; otherwise by the columns' means, or not at all. */
  record FirstFill(Optional<KernelDonors> donors, boolean means) {
    double[] of(double[] row) {
      if (donors.isPresent()) {
        return donors.get().complete(row);
      }
      return means ? Arrays.stream(row).map(x -> Double.isNaN(x) ? 0 : x).toArray() : row;
    }
  }

  private interface RowAction {
    void on(int row, double[] coded, double[] posterior, ConditionalNormal[] conditionals);
  }

  @Override
  public Fills fill(Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    forEachRow(
        table,
        context,
        (row, coded, posterior, conditionals) -> {
          HolePattern holes = HolePattern.of(coded);
          double[] means = new double[holes.missing().length];
          for (int k = 0; k < posterior.length; k++) {
            Vectors.add(
                means,
                posterior[k],
                donors == null ? conditionals[k].means() : donors.fills(coded, holes, k),
                means.length);
          }
          holes.put(means, coded);
          coding.decode(table, row, coded, fills);
        });
    return fills.build();
  }

  @Override
  public double[][] memberships(Table table, Context context) {
    double[][] memberships = new double[table.rowCount()][];
    forEachRow(
        table,
        context,
        (row, coded, posterior, conditionals) -> memberships[row] = posterior.clone());
    return memberships;
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    int rows =
        donors != null ? donors.all().count() : before.donors().map(KernelDonors::count).orElse(0);
    return Optional.of(State.of("clusters", this).withRows(rows));
  }

  private void forEachRow(Table table, Context context, RowAction action) {
    RowBlocks.forEach(
        table.rowCount(),
        context,
        (from, to, own) -> {
          ConditionalNormal[] workspace = mixture.workspace();
          double[] posterior = new double[mixture.size()];
          double[] coded = new double[coding.width()];
          for (int row = from; row < to; row++) {
            coding.encode(table, row, coded);
            double[] cells = before.of(coded);
            mixture.posterior(cells, HolePattern.of(cells), workspace, posterior);
            action.on(row, cells, posterior, workspace);
          }
        });
  }
}
