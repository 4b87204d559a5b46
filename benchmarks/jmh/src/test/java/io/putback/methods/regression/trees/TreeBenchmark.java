package io.putback.methods.regression.trees;

import io.putback.kernels.numerics.Sampling;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Growing one regression tree on 4,000 rows of 19 predictors, in nanoseconds for each row. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class TreeBenchmark {
  private static final int ROWS = 4000;
  private static final int WIDTH = 19;

  /** Best cuts are those of cart and boost, and random ones those of forest. */
  @Param({"false", "true"})
  public boolean bestCuts;

  private final RandomGenerator random = new SplittableRandom(1);
  private final double[] answers = new double[ROWS];
  private final double[] gains = new double[WIDTH];
  private final int[] sample = Sampling.all(ROWS);
  private TreeGrower grower;

  @Setup
  public void makeRows() {
    float[] matrix = new float[ROWS * WIDTH];
    for (int cell = 0; cell < matrix.length; cell++) {
      matrix[cell] = random.nextInt(SplitScale.BINS);
    }
    Arrays.setAll(
        answers,
        row ->
            matrix[row * WIDTH] * Math.sin(matrix[row * WIDTH + 1] / 40)
                + 20 * random.nextGaussian());
    TreeLimits shape = new TreeLimits(bestCuts, 8, 6, 1, Integer.MAX_VALUE, false);
    grower = new TreeGrower(matrix, new int[WIDTH], 0, ROWS, shape);
  }

  @Benchmark
  @OperationsPerInvocation(ROWS)
  public int[] grow() {
    return grower.grow(answers, sample, gains, random).nodes();
  }
}
