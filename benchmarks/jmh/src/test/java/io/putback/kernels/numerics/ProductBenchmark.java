package io.putback.kernels.numerics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The blocked products, in nanoseconds for each multiplication and addition. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class ProductBenchmark {
  private static final int PANEL = 32;
  private static final int POINTS = 400;
  private static final int SLOTS = 40;

  private final float[][] panel = new float[PANEL][];
  private final float[] column = new float[POINTS];
  private final double[][] precision = new double[SLOTS][];
  private final double[] four = new double[4];

  @Setup
  public void makeMatrices() {
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(panel, k -> FloatVectors.floats(random.doubles(POINTS, -1, 1).toArray()));
    Arrays.setAll(precision, k -> random.doubles(SLOTS, -1, 1).toArray());
  }

  /** Eliminating a panel from one column of a kernel matrix. */
  @Benchmark
  @OperationsPerInvocation(PANEL * POINTS)
  public float[] kernelRidge() {
    FloatVectors.addRows(column, 0, POINTS, panel[0], panel, 0, PANEL);
    return column;
  }

  /** A component's precision times one row. */
  @Benchmark
  @OperationsPerInvocation(SLOTS * SLOTS)
  public double mixture() {
    double sum = 0;
    for (int k = 0; k < SLOTS; k += 4) {
      Vectors.dotFour(
          precision[0],
          SLOTS,
          precision[k],
          precision[k + 1],
          precision[k + 2],
          precision[k + 3],
          four);
      sum += four[0] + four[1] + four[2] + four[3];
    }
    return sum;
  }
}
