package io.putback.evaluation.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteringErrorTest {
  private static double[][] in(int count, int... clusters) {
    double[][] memberships = new double[clusters.length][count];
    for (int row = 0; row < clusters.length; row++) {
      memberships[row][clusters[row]] = 1;
    }
    return memberships;
  }

  /** Scores a method that finds {@code whole} with no holes, and {@code holed} with one. */
  private static double score(String spec, Column classes, double[][] whole, double[][] holed) {
    Method method =
        new Method() {
          @Override
          public Set<Ability> abilities() {
            return Set.of(Ability.CLUSTERS);
          }

          @Override
          public FittedImputer fit(Table training, Context context) {
            return new FittedImputer() {
              @Override
              public Fills fill(Table table, Context unused) {
                return Fills.of(table).build();
              }

              @Override
              public double[][] memberships(Table table, Context unused) {
                return training.missingCount() == 0 ? whole : holed;
              }
            };
          }
        };
    Table table = Table.of(Column.numeric("x", new double[classes.size()]));
    Context context = Context.seeded(0);
    Cells first = Cells.where(table, (row, column) -> row == 0);
    Trial trial = new Trial(Sample.of(table).withClusters(classes), first, method, context);
    Configured<Metric> metric = Catalogue.load().configure(Metric.class, "clustering-error" + spec);
    return metric.provider().score(trial, metric.settings(), context);
  }

  private static double score(String spec, Column classes, double[][] memberships) {
    return score(spec, classes, new double[0][], memberships);
  }

  @Test
  void classesCountEquallyAndARowWithNoClassDoesNotCount() {
    Column classes = Column.categorical("class", "a", "a", "a", "a", "b", "b", null);
    double[][] found = in(2, 1, 1, 1, 0, 0, 0, 1);
    assertEquals((1 / 4.0 + 0) / 2, score("", classes, found), 1e-12);
    assertEquals(1 / 4.0, score(":class=a", classes, found), 1e-12);
    assertEquals(0, score(":class=b", classes, found));
    assertThrows(OptionException.class, () -> score(":class=c", classes, found));
  }

  @Test
  void aClassWithNoClusterIsAllWrongAndASpareClusterServesNoClass() {
    Column classes = Column.categorical("class", "a", "a", "b", "b", "b");
    assertEquals(0.5, score("", classes, in(1, 0, 0, 0, 0, 0)), 1e-12);
    assertEquals((0 + 1 / 3.0) / 2, score("", classes, in(3, 2, 2, 0, 0, 1)), 1e-12);
  }

  @Test
  void theClustersOfTheTableWithoutHolesCanStandInForTheClasses() {
    Column classes = Column.categorical("class", "a", "a", "a", "b", "b", "b");
    // Without holes the first four rows are a's cluster; the hole moves the first row out of it.
    double[][] whole = in(2, 1, 1, 1, 1, 0, 0);
    double[][] holed = in(2, 1, 0, 0, 0, 1, 1);
    assertEquals(1 / 4.0, score(":against=no-holes,class=a", classes, whole, holed), 1e-12);
    assertEquals(0, score(":against=no-holes,class=b", classes, whole, holed));
    assertEquals(1 / 8.0, score(":against=no-holes", classes, whole, holed), 1e-12);
  }

  @Test
  void theMatchingIsAsHeavyAsTheBestOfAllPermutations() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int size = 1 + trial % 6;
      int[][] weights = new int[size][];
      Arrays.setAll(weights, row -> random.ints(size, 0, 12).toArray());
      int[] columns = HungarianMethod.heaviest(weights);
      assertEquals(size, Arrays.stream(columns).distinct().count());
      assertEquals(
          best(weights, 0, 0),
          IntStream.range(0, size).map(row -> weights[row][columns[row]]).sum());
    }
  }

  private static int best(int[][] weights, int row, int taken) {
    return IntStream.range(0, weights.length)
        .filter(column -> (taken >> column & 1) == 0)
        .map(column -> weights[row][column] + best(weights, row + 1, taken | 1 << column))
        .max()
        .orElse(0);
  }
}
