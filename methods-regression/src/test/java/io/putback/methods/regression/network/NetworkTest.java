package io.putback.methods.regression.network;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Context;
import io.putback.api.Listener;
import io.putback.kernels.numerics.FloatVectors;
import io.putback.methods.regression.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private final RandomGenerator random = new SplittableRandom(4);
  private final Layer hidden = new Layer(5, 9, 1, random);
  private final Layer last = new Layer(9, 3, 1, random);
  private final Network network = new Network(List.of(hidden.weights(), last.weights()));
  private final float[][] batch = {{0.5f, 0, -1, 2, 0}};

  @Test
  void outputsAgreeWithPlainMatrixProducts() {
    hidden.weights()[5][2] = 3;
    double[] inner =
        Arrays.stream(plain(FloatVectors.doubles(batch[0]), hidden.weights()))
            .map(value -> Math.max(value, 0))
            .toArray();
    assertArrayEquals(
        plain(inner, last.weights()), FloatVectors.doubles(network.outputs(batch)[0]), 1e-5);
  }

  @Test
  void slopesAgreeWithFiniteDifferences() {
    float[][] slopes = last.backward(network.activations(batch).get(1), new float[][] {{0, 1, 0}});
    double before = network.outputs(batch)[0][1];
    for (int unit = 0; unit < 9; unit++) {
      hidden.weights()[5][unit] += 1e-3f;
      assertEquals((network.outputs(batch)[0][1] - before) / 1e-3, slopes[0][unit], 1e-3);
      hidden.weights()[5][unit] = 0;
    }
  }

  @Test
  void stopsEarlyByItselfAndWarnsOnlyIfCutOff() {
    List<String> heard = new ArrayList<>();
    Context context =
        Fixtures.CONTEXT.withListener(
            new Listener() {
              @Override
              public void notConverged(String message) {
                heard.add(message);
              }
            });
    Fixtures.CATALOGUE.method("mlp:width=16,steps=2000000000").fit(Fixtures.mixed(100), context);
    assertEquals(List.of(), heard);
    Fixtures.CATALOGUE.method("mlp:width=16,steps=3").fit(Fixtures.mixed(100), context);
    assertEquals(1, heard.size());
  }

  private static double[] plain(double[] in, float[][] weights) {
    return IntStream.range(0, weights[0].length)
        .mapToDouble(
            o ->
                weights[in.length][o]
                    + IntStream.range(0, in.length).mapToDouble(i -> in[i] * weights[i][o]).sum())
        .toArray();
  }
}
