package io.putback.kernels.neighbours;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Distance;
import io.putback.api.Table;
import io.putback.kernels.distances.ColumnwiseMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IndexSearchTest {
  private static final Catalogue CATALOGUE = Catalogue.load();
  private static final List<String> DISTANCES =
      List.of("euclidean", "manhattan", "minkowski:q=3", "gower", "matching", "sum");

  @Test
  void findsTheSameDonorsAndDistancesAsAScan() {
    RandomGenerator random = new SplittableRandom(4);
    int[] served = new int[DISTANCES.size()];
    for (int trial = 0; trial < 60; trial++) {
      int width = trial % 10 == 9 ? 64 : 2 + random.nextInt(22);
      Table table = table(trial % 7 == 0 ? 2048 : 1500 + random.nextInt(1500), width, random);
      ColumnwiseMeasure measure = measure(DISTANCES.get(trial % DISTANCES.size()), table);
      double[] weights =
          random.doubles(width).map(x -> x < 0.1 ? 0 : x < 0.7 ? 1 : 9 * x).toArray();
      DonorBlocks donors =
          new DonorBlocks(table.rowCount(), width, j -> table.column(j).values(), table::isMissing);
      Terms terms = new Terms(donors, measure, weights);
      DonorScan scan = BlockScan.of(donors, measure, weights);
      int k = 1 + random.nextInt(6);
      IndexSearch search =
          new IndexSearch(donors, new DonorIndex(donors, Context.seeded(0)), terms, k);
      for (int row = 0; row < 20; row++) {
        double[] cells = table.row(row);
        cells[1] += row % 9 == 8 && !table.column(1).hasLabels() ? 1e3 : 0;
        Query query = Query.knowing(cells, 0, width - 1).skipping(row);
        query = row % 5 == 4 ? query.covering() : query;
        boolean ties = row % 2 == 0;
        Seeker seeker = new Seeker(donors, terms, query, k, ties);
        if (search.complete(seeker)) {
          served[trial % DISTANCES.size()]++;
          assertSameLists(scan.nearest(new Query[] {query}, k, ties)[0], seeker.finish());
        }
      }
    }
    assertTrue(Arrays.stream(served).allMatch(count -> count > 10), Arrays.toString(served));
  }

  @Test
  void aLongSearchGivesTheSameListsOnceItHasMadeItsIndex() {
    Table table = table(32_000, 8, new SplittableRandom(5));
    Distance.Measure measure = measure("euclidean", table);
    // A query with one known cell has so many ties that it may be left to the scan.
    IntFunction<Query> queries =
        i -> {
          double[] cells = table.row(i);
          Arrays.fill(cells, i % 8 == 7 ? 1 : cells.length, cells.length, Double.NaN);
          return Query.knowing(cells, 1, 2).skipping(i);
        };
    Neighbours[][] expected = new Neighbours[64][];
    NeighbourSearch fresh = NeighbourSearch.of(table, measure);
    Arrays.setAll(expected, i -> fresh.nearest(queries.apply(i), 5));
    NeighbourSearch.of(table, measure)
        .forEach(
            4 * expected.length,
            i -> queries.apply(i % expected.length),
            5,
            Context.seeded(0),
            (i, lists) -> assertSameLists(expected[i % expected.length], lists));
  }

  @Test
  void aColumnOfHolesDoesNotStopTheIndex() {
    Table table = table(3000, 8, new SplittableRandom(7));
    double[] holes = new double[table.rowCount()];
    Arrays.fill(holes, Double.NaN);
    DonorBlocks donors =
        new DonorBlocks(
            holes.length, 9, j -> j < 8 ? table.column(j).values() : holes, (row, j) -> false);
    double[] weights = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    Terms terms = new Terms(donors, ColumnwiseMeasure.sumOfSquares(9), weights);
    IndexSearch search =
        new IndexSearch(donors, new DonorIndex(donors, Context.seeded(0)), terms, 2);
    for (int row = 0; row < 40; row++) {
      double[] cells = Arrays.copyOf(table.row(row), 9);
      Seeker knowing = new Seeker(donors, terms, Query.of(cells), 2, false);
      assertTrue(search.complete(knowing), "row " + row);
    }
  }

  @Test
  void strikesAreCountedAsOneByOne() {
    RandomGenerator random = new SplittableRandom(6);
    for (int donors : new int[] {1, 64, 200}) {
      Strikes strikes = new Strikes(donors);
      strikes.clear();
      int[] counts = new int[donors];
      for (int round = 0; round < 9; round++) {
        long[][] bitmaps = new long[4][(donors + 63) / 64];
        for (int donor = 0; donor < donors; donor++) {
          for (int pair = 0; pair < 2; pair++) {
            if (random.nextInt(3) == 0) {
              bitmaps[2 * pair + random.nextInt(2)][donor / 64] |= 1L << donor;
              counts[donor]++;
            }
          }
        }
        strikes.add(bitmaps[0], bitmaps[1], bitmaps[2], bitmaps[3]);
        for (int most : new int[] {1, 2, 3, 4}) {
          int[] listed = new int[strikes.selectUnder(most)];
          strikes.list(listed.length, listed);
          assertArrayEquals(
              IntStream.range(0, donors).filter(i -> counts[i] < most).toArray(), listed);
        }
      }
    }
  }

  private static void assertSameLists(Neighbours[] expected, Neighbours[] found) {
    for (int list = 0; list < expected.length; list++) {
      assertArrayEquals(expected[list].rows(), found[list].rows());
      for (int rank = 0; rank < expected[list].size(); rank++) {
        assertEquals(expected[list].distance(rank), found[list].distance(rank));
      }
    }
  }

  private static ColumnwiseMeasure measure(String spec, Table table) {
    if (spec.equals("sum")) {
      return ColumnwiseMeasure.sumOfSquares(table);
    }
    Configured<Distance> distance = CATALOGUE.configure(Distance.class, spec);
    return (ColumnwiseMeasure) distance.provider().measure(table, distance.settings());
  }

  /** Labels, counts, skewed numbers and plain ones around two traits, with repeated rows. */
  private static Table table(int rows, int width, RandomGenerator random) {
    double[][] traits = {random.doubles(rows).toArray(), random.doubles(rows).toArray()};
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      int kind = random.nextInt(6);
      double rate = random.nextBoolean() ? 0 : 0.2;
      double mix = random.nextDouble();
      double[] cells = new double[rows];
      for (int row = 0; row < rows; row++) {
        double x = mix * traits[0][row] + (1 - mix) * traits[1][row] + 0.03 * random.nextDouble();
        double cell =
            switch (kind) {
              case 0 -> Math.min(2, (int) (3 * x));
              case 1, 2 -> Math.floor(20 * x * x);
              case 3 -> Math.exp(4 * x);
              default -> 10 * x;
            };
        cells[row] = random.nextDouble() < rate ? Double.NaN : cell;
      }
      System.arraycopy(cells, 0, cells, rows - 10, 10);
      columns.add(
          kind == 0
              ? Column.of("c" + j, ColumnType.CATEGORICAL, List.of("a", "b", "c"), cells)
              : Column.numeric("c" + j, cells));
    }
    return Table.of(columns);
  }
}
