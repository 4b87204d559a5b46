package io.putback.methods.regression.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A feed-forward network with rectified hidden layers.
 *
 * @param layers each layer's weights: a row per input, and then one of biases
 */
record Network(List<float[][]> layers) {
  /** A batch's values before each layer, and after the last. */
  List<float[][]> activations(float[][] batch) {
    List<float[][]> all = new ArrayList<>();
    all.add(batch);
    for (int l = 0; l < layers.size(); l++) {
      float[][] weights = layers.get(l);
      SparseSum mixer = new SparseSum(weights.length);
      float[][] out = new float[batch.length][];
      for (int row = 0; row < out.length; row++) {
        out[row] = weights[weights.length - 1].clone();
        mixer.add(out[row], all.get(l)[row], weights);
        if (l < layers.size() - 1) {
          rectify(out[row]);
        }
      }
      all.add(out);
    }
    return all;
  }

  float[][] outputs(float[][] batch) {
    return activations(batch).get(layers.size());
  }

  Network copy() {
    return new Network(layers.stream().map(Network::copy).toList());
  }

  static float[][] copy(float[][] matrix) {
    return Arrays.stream(matrix).map(float[]::clone).toArray(float[][]::new);
  }

  private static void rectify(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], 0);
    }
  }
}
