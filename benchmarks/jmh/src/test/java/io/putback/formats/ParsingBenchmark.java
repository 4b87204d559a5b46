package io.putback.formats;

import io.putback.formats.spelling.PlainNumber;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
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

/** Reading numbers from a file's bytes, in nanoseconds for each number. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class ParsingBenchmark {
  /** Too many for the processor to learn their signs and lengths by heart. */
  private static final int COUNT = 100_000;

  @Param({"4", "16"})
  public int decimals;

  private final PlainNumber parser = new PlainNumber();
  private final int[] starts = new int[COUNT + 1];
  private byte[] bytes;

  @Setup
  public void writeNumbers() {
    RandomGenerator random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < COUNT; i++) {
      text.append(String.format(Locale.ROOT, "%." + decimals + "f,", 5 * random.nextGaussian()));
      starts[i + 1] = text.length();
    }
    bytes = text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  @Benchmark
  @OperationsPerInvocation(COUNT)
  public double fromBytes() {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      sum += parser.parse(bytes, starts[i], starts[i + 1] - 1);
    }
    return sum;
  }

  /** The JDK's parser, which needs a string for each cell. */
  @Benchmark
  @OperationsPerInvocation(COUNT)
  public double fromStrings() {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      int length = starts[i + 1] - 1 - starts[i];
      sum += Double.parseDouble(new String(bytes, starts[i], length, StandardCharsets.US_ASCII));
    }
    return sum;
  }
}
