package io.putback.methods.regression.network;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A dense layer, with Adam's running moments (Kingma and Ba 2015) and an average of its recent
 * weights.
 */
final class Layer {
  private static final float MOMENTUM = 0.9f;
  private static final float MEMORY = 0.99f;
  private static final float DECAY = 0.05f;

  private final int inputs;
  private final int outputs;

  /** A row per input, and then one of biases. */
  private final float[][] weights;

  private final float[][] average;
  private final float[][] means;
  private final float[][] squares;

  Layer(int inputs, int outputs, double gain, RandomGenerator random) {
    this.inputs = inputs;
    this.outputs = outputs;
    weights = new float[inputs + 1][outputs];
    for (int i = 0; i < inputs; i++) {
      for (int o = 0; o < outputs; o++) {
        weights[i][o] = (float) (random.nextGaussian() * gain / Math.sqrt(inputs));
      }
    }
    average = Network.copy(weights);
    means = new float[inputs + 1][outputs];
    squares = new float[inputs + 1][outputs];
  }

  float[][] weights() {
    return weights;
  }

  float[][] average() {
    return average;
  }

  /** The loss's slopes by this layer's inputs, which are rectified, given those by its outputs. */
  float[][] backward(float[][] in, float[][] slopes) {
    float[][] transposed = new float[outputs][inputs];
    for (int i = 0; i < inputs; i++) {
      for (int o = 0; o < outputs; o++) {
        transposed[o][i] = weights[i][o];
      }
    }
    SparseSum mixer = new SparseSum(outputs);
    float[][] back = new float[in.length][inputs];
    for (int row = 0; row < in.length; row++) {
      mixer.add(back[row], slopes[row], transposed);
      for (int i = 0; i < inputs; i++) {
        back[row][i] *= -Float.floatToRawIntBits(in[row][i]) >>> 31;
      }
    }
    return back;
  }

  /**
   * Takes one step down the slopes of a batch, and moves the average {@code pull} of the way to the
   * result.
   */
  void update(float[][] in, float[][] slopes, float rate, float pull) {
    SparseSum mixer = new SparseSum(in.length);
    float[] column = new float[in.length];
    float[] gradient = new float[outputs];
    for (int i = 0; i <= inputs; i++) {
      for (int row = 0; row < in.length; row++) {
        column[row] = i < inputs ? in[row][i] : 1;
      }
      // Not zero, or the moments of an idle unit would decay into slow subnormal numbers.
      Arrays.fill(gradient, 1e-12f);
      mixer.add(gradient, column, slopes);
      track(means[i], squares[i], gradient);
      descend(weights[i], means[i], squares[i], rate);
      follow(average[i], weights[i], pull);
    }
  }

  private static void track(float[] mean, float[] square, float[] gradient) {
    for (int o = 0; o < gradient.length; o++) {
      mean[o] = MOMENTUM * mean[o] + (1 - MOMENTUM) * gradient[o];
      square[o] = MEMORY * square[o] + (1 - MEMORY) * gradient[o] * gradient[o];
    }
  }

  private static void descend(float[] weight, float[] mean, float[] square, float rate) {
    for (int o = 0; o < weight.length; o++) {
      weight[o] -= rate * (mean[o] / ((float) Math.sqrt(square[o]) + 1e-6f) + DECAY * weight[o]);
    }
  }

  private static void follow(float[] mean, float[] weight, float pull) {
    for (int o = 0; o < mean.length; o++) {
      mean[o] += pull * (weight[o] - mean[o]);
    }
  }
}
