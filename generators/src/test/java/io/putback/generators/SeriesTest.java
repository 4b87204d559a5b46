package io.putback.generators;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.MissingnessPattern;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

class SeriesTest {
  private static final Catalogue CATALOGUE = Catalogue.load();

  private static Table generate(String spec) {
    Configured<Generator> generator = CATALOGUE.configure(Generator.class, spec);
    return generator.provider().generate(generator.settings(), Context.seeded(1)).table();
  }

  private static int[] holes(Table table, String spec, String column) {
    Configured<MissingnessPattern> pattern = CATALOGUE.configure(MissingnessPattern.class, spec);
    return pattern
        .provider()
        .choose(table, pattern.settings(), Context.seeded(2))
        .rows(table.indexOf(column));
  }

  @Test
  void driftsHaveTheirMemoryAndTheirSharedPart() {
    Table table = generate("series:times=20000,memory=0.6,shared=0.3,noise=0");
    double[] x = table.column("x1").values();
    assertEquals(
        0.6,
        new PearsonsCorrelation()
            .correlation(Arrays.copyOf(x, 19_999), Arrays.copyOfRange(x, 1, 20_000)),
        0.03);
    assertEquals(0.3, new PearsonsCorrelation().correlation(x, table.column("x2").values()), 0.03);
  }

  @Test
  void gapsAreRunsOfTheirLength() {
    Table table = generate("series:times=20000");
    int[] rows = holes(table, "gaps:rate=0.05,length=8,spare=time", "x1");
    long runs = 1 + IntStream.range(1, rows.length).filter(i -> rows[i] > rows[i - 1] + 1).count();
    assertEquals(1000, rows.length);
    assertEquals(8, 1000.0 / runs, 1.2);
    assertArrayEquals(
        holes(table, "gaps:together=true,spare=time", "x1"),
        holes(table, "gaps:together=true,spare=time", "x2"));
  }

  @Test
  void aUnitThatDropsOutNeverReturns() {
    int[] rows =
        holes(generate("series:units=30,times=10"), "dropout:rate=0.2,unit=unit,spare=time", "x1");
    assertEquals(60, rows.length);
    assertTrue(
        Arrays.stream(rows)
            .allMatch(
                row -> row % 10 > 0 && (row % 10 == 9 || Arrays.binarySearch(rows, row + 1) >= 0)));
  }
}
