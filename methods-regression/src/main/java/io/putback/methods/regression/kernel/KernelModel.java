package io.putback.methods.regression.kernel;

import io.putback.api.Context;
import io.putback.methods.regression.chain.Blocks;
import io.putback.methods.regression.chain.Completion;
import io.putback.methods.regression.chain.Model;
import java.util.Map;

/**
 * A column as a surface over the embedded rows: one output for a number, or one for each label.
 *
 * @param labels the label of each output; empty for a number
 * @param centres what is added to each output
 * @param spread what an output is first multiplied by
 */
record KernelModel(
    Embedding embedding,
    Surface surface,
    int target,
    int[] labels,
    double[] centres,
    double spread,
    long bytes,
    Map<String, Double> importances)
    implements Model {
  @Override
  public void fill(Completion data, Context context) {
    int classes = data.table().column(target).labels().size();
    Blocks.forEach(
        data.holes(target),
        context,
        (rows, block) -> {
          Points points = embedding.points(data, rows);
          float[] room = new float[surface.size()];
          for (int i = 0; i < rows.length; i++) {
            double[] sums = new double[centres.length];
            surface.addTo(sums, points.point(i), room);
            if (classes == 0) {
              data.set(rows[i], target, centres[0] + spread * sums[0]);
            } else {
              double[] weights = new double[classes];
              for (int k = 0; k < labels.length; k++) {
                weights[labels[k]] = centres[k] + sums[k];
              }
              data.setChances(rows[i], target, weights);
            }
          }
        });
  }
}
