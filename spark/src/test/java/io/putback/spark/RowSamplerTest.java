package io.putback.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.api.Test;

class RowSamplerTest {
  private static final List<InputColumn> COLUMNS =
      List.of(
          new InputColumn("x", 0, DataTypes.DoubleType, CellKind.NUMBER, List.of(), List.of()),
          new InputColumn("s", 1, DataTypes.StringType, CellKind.STRING, List.of(), List.of()));

  private static InternalRow row(double x, String label, long hash) {
    return new GenericInternalRow(new Object[] {x, UTF8String.fromString(label), hash});
  }

  private static RowSampler sampler(int size) {
    return new RowSampler(size, 10, COLUMNS, j -> true);
  }

  private static RowSampler read(int size, List<InternalRow> rows) {
    RowSampler sampler = sampler(size);
    assertEquals(rows.size(), sampler.read(rows.iterator(), 1));
    return sampler;
  }

  @Test
  void repeatedRowsAreSampledInProportion() {
    List<InternalRow> rows = new ArrayList<>(Collections.nCopies(30_000, row(1.0, "a", 11L)));
    rows.addAll(Collections.nCopies(10_000, row(0.0, "b", 22L)));
    Collection<Object[]> sample = read(2000, rows).rows().values();

    assertEquals(2000, sample.size());
    assertEquals(
        0.75,
        sample.stream().mapToDouble(cells -> (Double) cells[0]).average().orElseThrow(),
        0.04);
  }

  @Test
  void aRareLabelNegativeNumberAndHoleAreNotLost() {
    List<InternalRow> rows = new ArrayList<>();
    for (long i = 0; i < 10_000; i++) {
      rows.add(row(i == 5 ? -1.0 : i, i == 6 ? "rare" : i == 7 ? null : "usual", i));
    }
    List<List<Object>> sample =
        read(10, rows).rows().values().stream().map(Arrays::asList).toList();

    assertEquals(13, sample.size());
    assertTrue(
        sample.containsAll(
            List.of(List.of(-1.0, "usual"), List.of(6.0, "rare"), Arrays.asList(7.0, null))));
  }

  @Test
  void samplesOfPartsMergeToTheSampleOfTheWhole() {
    RandomGenerator random = new SplittableRandom(3);
    for (int trial = 0; trial < 50; trial++) {
      int labels = 1 + random.nextInt(20);
      List<InternalRow> rows =
          Stream.generate(
                  () ->
                      row(
                          (double) random.nextInt(-1, 50),
                          "s" + random.nextInt(labels),
                          random.nextLong()))
              .limit(200)
              .toList();
      int cut = random.nextInt(200);
      RowSampler merged =
          sampler(5)
              .add(read(5, rows.subList(cut, 200)).rows())
              .add(read(5, rows.subList(0, cut)).rows());

      assertEquals(read(5, rows).rows().keySet(), merged.rows().keySet());
    }
  }
}
