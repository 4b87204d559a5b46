package io.putback.methods.regression.kernel;

import io.putback.api.Context;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.TargetCoding;
import io.putback.methods.regression.chain.WorkingTable;
import java.util.Map;

/** A column as a surface over the embedded rows. */
record KernelRidgeModel(
    Embedding embedding,
    RidgeFunction surface,
    TargetCoding outputs,
    long bytes,
    Map<String, Double> importances)
    implements ColumnModel {
  @Override
  public void fill(WorkingTable data, Context context) {
    RowBlocks.forEach(
        data.holes(outputs.target()),
        context,
        (rows, block) -> {
          Points points = embedding.points(data, rows);
          float[] room = new float[surface.size()];
          for (int i = 0; i < rows.length; i++) {
            double[] sums = new double[outputs.centres().length];
            surface.addTo(sums, points.point(i), room);
            outputs.set(data, rows[i], sums);
          }
        });
  }

  @Override
  public int rows() {
    return surface.rows();
  }
}
