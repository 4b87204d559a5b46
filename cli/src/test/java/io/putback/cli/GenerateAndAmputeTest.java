package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Generator;
import io.putback.api.Table;
import io.putback.cli.study.GeneratedCsv;
import io.putback.formats.TableFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GenerateAndAmputeTest {
  @TempDir Path folder;

  @Test
  void aGeneratedFileHoldsTheGeneratorsOwnValues() {
    String spec = "linear:rows=5000,columns=4,categorical=0.5";
    Path out = folder.resolve("table.csv");
    Run.of("generate", spec, "-o", out, "--seed", 3, "--threads", 3).succeeded();
    Configured<Generator> generator = Catalogue.load().configure(Generator.class, spec);
    assertEquals(
        generator
            .provider()
            .generate(generator.settings(), Context.seeded(3).withThreads(1))
            .table(),
        TableFile.read(out).table());
  }

  @Test
  void theFastWriterAgreesWithThePlainOne() throws IOException {
    RandomGenerator random = new SplittableRandom(1);
    double[] numbers =
        random.doubles(3000).map(x -> (x - 0.5) * Math.pow(10, random.nextInt(-9, 18))).toArray();
    String[] labels =
        random
            .ints(3000, 0, 3)
            .mapToObj(List.of("a,b", "say \"é\"", "=1+1")::get)
            .toArray(String[]::new);
    Table table = Table.of(Column.numeric("x, y", numbers), Column.categorical("label", labels));
    var fast = new ByteArrayOutputStream();
    new GeneratedCsv(table).write(fast, Context.seeded(0));
    TableFile.of(table).write(table, folder.resolve("plain.csv"));
    assertEquals(
        TableFile.read(folder.resolve("plain.csv")).table(),
        TableFile.read(Files.write(folder.resolve("fast.csv"), fast.toByteArray())).table());
  }

  @Test
  void generateRoundsAndAddsTheClusters() {
    List<String> lines =
        Run.of("generate", "clusters:rows=40", "--decimals", 1, "--clusters", "class")
            .succeeded()
            .out()
            .lines()
            .toList();
    assertEquals("x1,x2,x3,x4,class", lines.get(0));
    assertEquals(
        40, lines.stream().filter(line -> line.matches("(-?\\d+(\\.\\d)?,){4}[abc]")).count());
    Run.of("generate", "normal", "--clusters", "class").failed(2, "no clusters");
    Run.of("generate", "normal", "--decimals", -1).failed(2, "--decimals");
    Run.of("generate", "nromal").failed(2, "'normal'");
  }

  @Test
  void amputeKeepsEveryOtherCellAsItWasTyped() throws IOException {
    String typed = "a;b;c\r\n" + "1,50;\"x\";NA\r\n2,0;y;7\r\n".repeat(10);
    Run run =
        Run.of(
                "ampute",
                Files.writeString(folder.resolve("in.csv"), typed),
                "--pattern",
                "random:rate=0.2")
            .succeeded();
    String[] before = typed.split(";|(?=\r\n)|(?<=\r\n)", -1);
    String[] after = run.out().split(";|(?=\r\n)|(?<=\r\n)", -1);
    List<String> changed =
        IntStream.range(0, before.length)
            .filter(i -> !before[i].equals(after[i]))
            .mapToObj(i -> after[i])
            .toList();
    assertEquals(10, changed.size(), run.out());
    assertTrue(Set.of("", "NA").containsAll(changed), run.out());
    assertTrue(run.err().contains("Deleted 10 of 50 known cells"), run.err());
  }

  @Test
  void anImpossibleRateWritesNothing() {
    Path out = folder.resolve("holes.csv");
    Run.of("ampute", Run.PENGUINS, "--pattern", "sensitive:rate=0.9", "-o", out)
        .failed(2, "impossible");
    assertFalse(Files.exists(out));
  }
}
