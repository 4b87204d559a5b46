package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterCommandTest {
  @TempDir Path folder;

  /**
   * Forty rows near (0, 0) and twenty near (50, 50), then one of each with a hole, and an empty
   * one.
   */
  private Path table() throws IOException {
    RandomGenerator random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder("a,b\n");
    for (int row = 0; row < 60; row++) {
      int centre = row < 40 ? 0 : 50;
      text.append(centre + random.nextGaussian())
          .append(',')
          .append(centre + random.nextGaussian())
          .append('\n');
    }
    return Files.writeString(folder.resolve("table.csv"), text + "0.1,\n,50.1\n,\n");
  }

  @Test
  void everyRowGetsItsClusterWithTheLargestFirst() throws IOException {
    Path out = folder.resolve("clusters.csv");
    assertTrue(
        Run.of("cluster", table(), "-o", out)
            .succeeded()
            .err()
            .contains("2 clusters, with 42 + 21 rows"));
    List<String> lines = Files.readAllLines(out);
    assertEquals("row,missing,cluster,posterior,p1,p2", lines.get(0));
    assertEquals(64, lines.size());
    for (int row = 1; row <= 60; row++) {
      assertEquals(row + (row <= 40 ? ",0,1,1,1,0" : ",0,2,1,0,1"), lines.get(row));
    }
  }

  @Test
  void anIncompleteRowIsPlacedByItsKnownCellsAndAnEmptyOneByTheShares() throws IOException {
    assertEquals(
        List.of("61,1,1,1,1,0", "62,1,2,1,0,1", "63,2,1,0.66129,0.66129,0.33871"),
        Run.of("cluster", table(), "-m", "lgrem:components=2", "--incomplete-only")
            .succeeded()
            .out()
            .lines()
            .skip(1)
            .toList());
  }

  @Test
  void aMethodWithNoClustersIsRefusedWithTheOnesThatHaveThem() throws IOException {
    Run.of("cluster", table(), "-m", "mean").failed(2, "'mean' finds no clusters", "lgrem", "mem");
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    Path table = table();
    Run.of("cluster", table, "-o", table).failed(2, "would overwrite");
  }

  @Test
  void aTableWithNothingToClusterIsRefused() throws IOException {
    Run.of("cluster", table(), "--type", "a=ignore", "--type", "b=ignore")
        .failed(1, "no numbers or labels");
  }
}
