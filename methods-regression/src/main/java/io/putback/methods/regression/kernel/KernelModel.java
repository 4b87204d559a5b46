package io.putback.methods.regression.kernel;

import io.putback.api.Context;
import io.putback.methods.regression.chain.Blocks;
import io.putback.methods.regression.chain.Completion;
import io.putback.methods.regression.chain.Model;
import io.putback.methods.regression.chain.Outputs;
import java.util.Map;

/** A column as a surface over the embedded rows. */
record KernelModel(
    Embedding embedding,
    Surface surface,
    Outputs outputs,
    long bytes,
    Map<String, Double> importances)
    implements Model {
  @Override
  public void fill(Completion data, Context context) {
    Blocks.forEach(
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
}
