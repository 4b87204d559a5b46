package io.putback.kernels.neighbours;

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
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The masked sum of squares over one block of donors, in nanoseconds for each cell compared. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class DistanceBenchmark {
  private static final int COLUMNS = 4;
  private static final int CELLS = COLUMNS * DonorBlocks.BLOCK;
  private static final int LINKS = 1000;

  private final float[] sums = new float[DonorBlocks.BLOCK];
  private final float[] query = new float[COLUMNS];
  private final float[] weights = new float[COLUMNS];
  private DonorBlocks donors;
  private long chain;
  private long flip;
  private long step;

  @Setup
  public void makeDonors() {
    RandomGenerator random = new SplittableRandom(1);
    donors =
        new DonorBlocks(
            DonorBlocks.BLOCK,
            COLUMNS,
            j -> random.doubles(DonorBlocks.BLOCK).map(x -> x < 0.2 ? Double.NaN : x).toArray(),
            (row, j) -> false);
    for (int j = 0; j < COLUMNS; j++) {
      query[j] = random.nextFloat();
      weights[j] = random.nextFloat();
    }
    flip = random.nextLong();
    step = random.nextLong();
  }

  /** A cell takes five operations: a subtraction, three products and an addition. */
  @Benchmark
  @OperationsPerInvocation(CELLS)
  public float[] vectorised() {
    return addSquares();
  }

  /** The same code, with the compiler forbidden to use vector instructions. */
  @Benchmark
  @OperationsPerInvocation(CELLS)
  @Fork(value = 1, jvmArgsAppend = "-XX:-UseSuperWord")
  public float[] scalar() {
    return addSquares();
  }

  /** The length of a clock cycle: each of these operations takes one, and waits for the last. */
  @Benchmark
  @OperationsPerInvocation(2 * LINKS)
  public long cycle() {
    long value = chain;
    for (int i = 0; i < LINKS; i++) {
      value = (value ^ flip) + step;
    }
    chain = value;
    return value;
  }

  private float[] addSquares() {
    float[][] values = donors.values[0];
    float[][] masks = donors.masks[0];
    Arrays.fill(sums, 0);
    for (int j = 0; j < COLUMNS; j += 2) {
      DistanceLoops.addSquares(
          sums,
          values[j],
          masks[j],
          query[j],
          weights[j],
          values[j + 1],
          masks[j + 1],
          query[j + 1],
          weights[j + 1]);
    }
    return sums;
  }
}
