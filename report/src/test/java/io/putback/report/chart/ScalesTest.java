package io.putback.report.chart;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.putback.api.ColumnType;
import io.putback.report.page.Wording;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ScalesTest {
  private static List<String> labels(Axis axis) {
    return axis.ticks().stream().map(Axis.Tick::label).toList();
  }

  @Test
  void ticksAreRoundAndShort() {
    assertEquals(List.of("0", "0.1", "0.2", "0.3"), labels(Axis.numbers("", 0, 0.3)));
    assertEquals(List.of("0%", "20%", "40%", "60%"), labels(Axis.shares("", 0, 0.7)));
    assertEquals(List.of("0", "200k", "400k", "600k"), labels(Axis.counts("", 0, 7e5)));
    assertEquals(List.of("1", "2"), labels(Axis.counts("", 1, 2)));
    assertEquals(List.of("0.1", "1", "10", "100"), labels(Axis.around("", 0.05, 300)));
    assertEquals(List.of("3", "10", "30", "100"), labels(Axis.around("", 2.9, 101)));
  }

  @Test
  void everyRangeHasDistinctTicksWithinIt() {
    RandomGenerator random = new SplittableRandom(0);
    for (int i = 0; i < 500; i++) {
      double span = Math.pow(10, random.nextDouble(-9, 12));
      double low = span * random.nextGaussian() * Math.pow(10, random.nextInt(12));
      Axis axis = Axis.numbers("", low, low + span * random.nextInt(2));
      assertFalse(axis.ticks().isEmpty(), axis::toString);
      assertEquals(labels(axis).size(), Set.copyOf(labels(axis)).size(), axis::toString);
      axis.ticks()
          .forEach(
              tick ->
                  assertEquals(
                      axis.low() + axis.at(tick.value()) * (axis.high() - axis.low()),
                      tick.value(),
                      1e-3 * (axis.high() - axis.low())));
    }
  }

  @Test
  void wholeNumbersGetABinEachAndAWildOneNone() {
    double[] values = {1, 2, 2, 3, 3, 3, 4, -999};
    Bins bins = Bins.over(values);
    assertEquals(new Bins(0.5, 1, 4), bins);
    assertArrayEquals(new double[] {0.125, 0.25, 0.375, 0.125}, bins.shares(values));
  }

  @Test
  void figuresReadAsPeopleWriteThem() {
    assertEquals(
        List.of("0", "0.00123", "12.3", "4,202", "1.5e-7", "–"),
        DoubleStream.of(0, 0.001234, 12.34, 4201.8, 1.5e-7, Double.NaN)
            .mapToObj(Wording::number)
            .toList());
    assertEquals(
        List.of("0%", "<0.1%", "3.2%", "50%", "99.7%", "100%"),
        DoubleStream.of(0, 1e-5, 0.032, 0.5, 0.997, 1).mapToObj(Wording::percent).toList());
    assertEquals("1970-01-02", Wording.value(ColumnType.DATE, 86_400));
    assertEquals("4,200", Wording.value(ColumnType.NUMERIC, 4200));
  }
}
