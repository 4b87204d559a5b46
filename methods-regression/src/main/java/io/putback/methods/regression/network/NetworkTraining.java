package io.putback.methods.regression.network;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.kernels.coding.HiddenCells;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.kernels.numerics.Sampling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Teaches one network to put back cells that are hidden at random. Some cells are deleted
 * beforehand: when the loss on those stalls the rate is halved, and after a few stalls training
 * stops. A last short round then learns from them too.
 */
final class NetworkTraining {
  /**
   * The user's settings.
   *
   * @param steps the most minibatches
   * @param hide the chance that a known cell is hidden in a minibatch
   */
  record Plan(int width, int layers, int batch, double rate, int steps, double hide) {}

  /** The network, and its loss on the deleted cells after each round; the mean scores about 1. */
  record Result(Network network, double[] losses, boolean stalled) {}

  private static final int MOST_ROWS = 100_000;
  private static final double DELETED_SHARE = 0.1;
  private static final double MOST_DELETED = 4000;
  private static final int PATIENCE = 4;
  private static final int STALLS = 3;
  private static final int WARM_UP = 20;

  private final MaskedRows rows;
  private final Plan plan;
  private final RandomGenerator random;
  private final List<Layer> layers = new ArrayList<>();
  private final Network current;
  private final Network average;
  private int step;

  NetworkTraining(MaskedRows rows, Plan plan, RandomGenerator random) {
    this.rows = rows;
    this.plan = plan;
    this.random = random;
    for (int l = 0; l < plan.layers(); l++) {
      layers.add(new Layer(l == 0 ? rows.inputs() : plan.width(), plan.width(), 1, random));
    }
    // Outputs start at zero, which is every column's mean.
    layers.add(new Layer(plan.width(), rows.coding().width(), 0, random));
    current = new Network(layers.stream().map(Layer::weights).toList());
    average = new Network(layers.stream().map(Layer::average).toList());
  }

  Result run(Table training, Context context) {
    double cells = (double) Math.min(training.rowCount(), MOST_ROWS) * training.columnCount();
    HiddenCells deleted =
        HiddenCells.of(
            training,
            Math.min(DELETED_SHARE, MOST_DELETED / cells),
            MOST_ROWS,
            context.derive("deleted"));
    int[] checked =
        IntStream.range(0, training.columnCount())
            .flatMap(j -> Arrays.stream(deleted.cells().rows(j)))
            .distinct()
            .toArray();
    float[][] truth = rows.of(deleted.truth(), checked);
    float[][] shown = rows.of(deleted.table(), checked);
    int round = Math.max(5, Math.min(200, 4 * training.rowCount() / plan.batch()));
    List<Double> losses = new ArrayList<>();
    Network best = average.copy();
    double least = Double.POSITIVE_INFINITY;
    double rate = plan.rate();
    int stalls = 0;
    for (int waited = 0; stalls < STALLS && step < plan.steps(); ) {
      context.checkCancelled();
      learn(deleted.table(), Math.min(round, plan.steps() - step), rate);
      double loss =
          squares(rows.errors(truth, shown, average.outputs(shown)))
              / Math.max(1, deleted.cells().count());
      losses.add(loss);
      waited = loss < 0.999 * least ? 0 : waited + 1;
      if (loss < least) {
        least = loss;
        best = average.copy();
      }
      if (waited == PATIENCE) {
        waited = 0;
        stalls++;
        rate /= 2;
      }
    }
    restore(best);
    learn(training, Math.min(2 * round, step / 10), rate);
    return new Result(
        average, losses.stream().mapToDouble(Double::doubleValue).toArray(), stalls > 0);
  }

  private void restore(Network best) {
    for (int l = 0; l < layers.size(); l++) {
      float[][] weights = best.layers().get(l);
      Arrays.setAll(layers.get(l).weights(), i -> weights[i].clone());
      Arrays.setAll(layers.get(l).average(), i -> weights[i].clone());
    }
  }

  private void learn(Table table, int steps, double rate) {
    int[] picked = new int[plan.batch()];
    for (int s = 0; s < steps; s++) {
      Arrays.setAll(picked, i -> Sampling.below(table.rowCount(), random));
      float[][] truth = rows.of(table, picked);
      float[][] shown = Network.copy(truth);
      for (float[] row : shown) {
        int surely = Sampling.below(rows.columns(), random);
        for (int j = 0; j < rows.columns(); j++) {
          if (j == surely || random.nextDouble() < plan.hide()) {
            rows.hide(row, j);
          }
        }
      }
      step++;
      descend(truth, shown, (float) (rate * Math.min(1, (double) step / WARM_UP)));
    }
  }

  private void descend(float[][] truth, float[][] shown, float rate) {
    List<float[][]> activations = current.activations(shown);
    float[][] slopes = rows.errors(truth, shown, activations.get(layers.size()));
    // The average reaches back over about a tenth of the steps so far.
    float pull = Math.max(0.005f, 10f / (step + 10));
    for (int l = layers.size() - 1; l >= 0; l--) {
      float[][] back = l > 0 ? layers.get(l).backward(activations.get(l), slopes) : slopes;
      layers.get(l).update(activations.get(l), slopes, rate, pull);
      slopes = back;
    }
  }

  private static double squares(float[][] errors) {
    return Arrays.stream(errors)
        .mapToDouble(row -> FloatVectors.dot(row, row, 0, row.length))
        .sum();
  }
}
