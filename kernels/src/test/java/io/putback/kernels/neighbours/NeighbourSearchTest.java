package io.putback.kernels.neighbours;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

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
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NeighbourSearchTest {
  private static final double HOLE = Double.NaN;
  private static final Catalogue CATALOGUE = Catalogue.load();
  private static final List<String> DISTANCES =
      List.of("euclidean", "manhattan", "minkowski:q=3", "minkowski:q=0.5", "gower", "matching");

  private static Neighbours nearest(double[][] donors, Query query, int k) {
    return NeighbourSearch.bySumOfSquares(donors, donors[0].length).nearest(query, k)[0];
  }

  @Test
  void sumsSquaresOverSharedColumnsOnly() {
    double[][] donors = {{3, 4, 9}, {2, HOLE, 9}, {HOLE, HOLE, 9}, {0, 0, HOLE}};
    Neighbours found = nearest(donors, Query.of(new double[] {0, 0, HOLE}), 10);
    assertArrayEquals(new int[] {3, 1, 0}, found.rows());
    assertArrayEquals(new double[] {0, 2, 5}, distances(found));
  }

  @Test
  void leavesOutSkippedUnknowingAndUncoveringDonors() {
    double[][] donors = {{3, 4, 9}, {2, HOLE, 9}, {1, 1, 9}, {0, 0, HOLE}};
    Query query = Query.knowing(new double[] {0, 0, HOLE}, 2);
    assertArrayEquals(new int[] {2, 1, 0}, nearest(donors, query, 9).rows());
    assertArrayEquals(new int[] {1, 0}, nearest(donors, query.skipping(2), 9).rows());
    assertArrayEquals(new int[] {2, 0}, nearest(donors, query.covering(), 9).rows());
  }

  @Test
  void keepsTiesOnlyWhenAsked() {
    NeighbourSearch search =
        NeighbourSearch.bySumOfSquares(new double[][] {{0.9}, {0.3}, {0.1}, {0.3}}, 1);
    Query query = Query.of(new double[] {0.2});
    assertEquals(1, search.nearest(query, 1)[0].size());
    assertEquals(3, search.withTies().nearest(query, 1)[0].size());
  }

  @Test
  void tellsCloseCellsApartAtAnyMagnitudeAndBesideAnOutlier() {
    for (double unit : new double[] {1e-30, 1e-9, 1, 1e12, 1e30}) {
      double[][] donors =
          Arrays.stream(new double[] {1, 2, 3, 4, 1e12})
              .mapToObj(x -> new double[] {(1.7e9 + x) * unit})
              .toArray(double[][]::new);
      Neighbours found = nearest(donors, Query.of(new double[] {(1.7e9 + 3.25) * unit}), 3);
      assertArrayEquals(new int[] {2, 3, 1}, found.rows());
      assertEquals(0.25, found.distance(0) / unit, 1e-5);
    }
  }

  @Test
  void aFarQueryHasItsNeighboursUnderAHighPower() {
    Table donors = Table.ofRows(new double[] {0.5}, new double[] {1}, new double[] {0});
    Configured<Distance> distance = CATALOGUE.configure(Distance.class, "minkowski:q=10");
    NeighbourSearch search =
        NeighbourSearch.of(donors, distance.provider().measure(donors, distance.settings()));
    assertArrayEquals(new int[] {1, 0}, search.nearest(Query.of(new double[] {200}), 2)[0].rows());
    assertArrayEquals(new int[] {2, 0}, search.nearest(Query.of(new double[] {-1e9}), 2)[0].rows());
  }

  @Test
  void comparesWithFilledCellsButNeverGivesThem() {
    Table given = Table.ofRows(new double[] {0, HOLE}, new double[] {HOLE, 5}, new double[] {2, 6});
    Table filled = Table.ofRows(new double[] {0, 7}, new double[] {1, 5}, new double[] {2, 6});
    Distance.Measure measure = ColumnwiseMeasure.sumOfSquares(2);
    for (Distance.Measure each : List.<Distance.Measure>of(measure, measure::between)) {
      assertArrayEquals(
          new int[] {1, 2},
          NeighbourSearch.of(filled, given, each)
              .nearest(Query.knowing(new double[] {0, HOLE}, 1), 5)[0]
              .rows());
    }
  }

  @Test
  void theFastLoopAgreesWithThePlainOneOnRandomTables() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 48; trial++) {
      // Some tables pass the end of a block, and some the end of a word of bits.
      int rows = trial % 5 == 0 ? 1030 + random.nextInt(1100) : 1 + random.nextInt(60);
      Table table = table(rows, trial % 5 == 1 ? 70 : 1 + random.nextInt(7), random);
      Configured<Distance> distance =
          CATALOGUE.configure(Distance.class, DISTANCES.get(trial % DISTANCES.size()));
      Distance.Measure measure = distance.provider().measure(table, distance.settings());
      double[] weights = random.doubles(table.columnCount()).map(x -> x < 0.2 ? 0 : x).toArray();
      NeighbourSearch plain = NeighbourSearch.of(table, measure::between).weighted(weights);
      IntFunction<Query> queries =
          i -> {
            int row = i % rows;
            Query query = Query.knowing(table.row(row), 0, table.columnCount() - 1).skipping(row);
            return i % 3 == 0 ? query.covering() : query;
          };
      int k = 1 + random.nextInt(12);
      NeighbourSearch.of(table, measure)
          .weighted(weights)
          .forEach(
              40,
              queries,
              k,
              Context.seeded(0),
              (i, lists) -> {
                Neighbours[] expected = plain.nearest(queries.apply(i), k);
                for (int list = 0; list < lists.length; list++) {
                  assertArrayEquals(
                      distances(expected[list]), distances(lists[list]), 1e-4, distance.spec());
                  for (int rank = 0; rank < lists[list].size(); rank++) {
                    assertEquals(
                        measure.between(
                            table.row(i % rows), table.row(lists[list].row(rank)), weights),
                        lists[list].distance(rank),
                        1e-4);
                  }
                }
              });
    }
  }

  @Test
  void droppingFarDonorsEarlyLosesNoNeighbour() {
    RandomGenerator random = new SplittableRandom(3);
    for (int trial = 0; trial < 12; trial++) {
      // With little noise a few columns rule most donors out, and with much they rule out few.
      double noise = Math.pow(10, trial % 3 - 1.5);
      double[] trait = random.doubles(2100 + random.nextInt(3000)).toArray();
      List<Column> columns = new ArrayList<>();
      for (Column column : table(trait.length, 9 + 2 * trial, random).columns()) {
        double[] cells = column.values();
        Arrays.setAll(
            cells,
            row ->
                column.hasLabels()
                    ? 0 * cells[row] + (int) (3 * trait[row])
                    : trait[row] + noise * cells[row]);
        columns.add(column.withValues(cells));
      }
      Table table = Table.of(columns);
      Configured<Distance> euclidean = CATALOGUE.configure(Distance.class, "euclidean");
      Distance.Measure measure =
          trial % 2 == 0
              ? NeighbourSearch.sumOfSquares(table)
              : euclidean.provider().measure(table, euclidean.settings());
      double[] weights = random.doubles(table.columnCount()).toArray();
      NeighbourSearch fast = NeighbourSearch.of(table, measure).weighted(weights);
      NeighbourSearch plain = NeighbourSearch.of(table, measure::between).weighted(weights);
      for (int row = 0; row < 15; row++) {
        Query query = Query.knowing(table.row(row), 0, 1).skipping(row);
        Neighbours[] expected = plain.nearest(query, 1 + row);
        Neighbours[] found = fast.nearest(query, 1 + row);
        for (int list = 0; list < found.length; list++) {
          assertArrayEquals(distances(expected[list]), distances(found[list]), 1e-5);
        }
      }
    }
  }

  @Test
  void aShortlistHoldsWhatSortingEverythingWould() {
    RandomGenerator random = new SplittableRandom(2);
    for (int k : new int[] {1, 7, 200, 900}) {
      double[] keys = random.ints(500, 0, 90).asDoubleStream().toArray();
      Shortlist list = new Shortlist(k, 0);
      IntStream.range(0, keys.length).forEach(row -> list.offer(row, keys[row]));
      int[] sorted =
          IntStream.range(0, keys.length)
              .boxed()
              .sorted(Comparator.comparingDouble(row -> keys[row]))
              .limit(k)
              .mapToInt(row -> row)
              .toArray();
      assertArrayEquals(sorted, list.finish(key -> key).rows());
    }
  }

  private static double[] distances(Neighbours found) {
    return IntStream.range(0, found.size()).mapToDouble(found::distance).toArray();
  }

  private static Table table(int rows, int width, RandomGenerator random) {
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      boolean labels = random.nextInt(4) == 0;
      double rate = random.nextBoolean() ? 0 : 0.3;
      double[] cells = new double[rows];
      Arrays.setAll(
          cells,
          row ->
              row > 0 && random.nextDouble() < rate
                  ? HOLE
                  : labels ? random.nextInt(3) : random.nextGaussian());
      columns.add(
          labels
              ? Column.of("c" + j, ColumnType.CATEGORICAL, List.of("a", "b", "c"), cells)
              : Column.numeric("c" + j, cells));
    }
    return Table.of(columns);
  }
}
