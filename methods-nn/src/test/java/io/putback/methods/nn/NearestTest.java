package io.putback.methods.nn;

import static io.putback.methods.nn.Run.HOLE;
import static io.putback.methods.nn.Run.pairs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Distance;
import io.putback.api.Kernel;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Every expected fill is worked by hand. */
class NearestTest {
  /** Donors at distances 1, 2 and 4. */
  private static final Table LINE = pairs(0, HOLE, 1, 10, -2, 20, 4, 60);

  private static double corner(String spec, Table table) {
    return new Run(spec, table).corner();
  }

  @Test
  void knnAveragesTheNearestRowsThatKnowTheCell() {
    assertEquals(15, corner("knn:k=2", pairs(0, HOLE, 0, HOLE, 1, 10, -2, 20, 4, 60)), 1e-9);
    assertEquals((10 + 10 + 15) / 1.75, corner("knn:k=3,weights=distance", LINE), 1e-5);
  }

  @Test
  void fewerDonorsThanKAreAllUsed() {
    assertEquals(30, corner("knn:k=2000000000", LINE), 1e-9);
  }

  @Test
  void donorsAtDistanceZeroTakeAllTheInverseWeight() {
    assertEquals(6, corner("knn:k=3,weights=distance", pairs(1, HOLE, 1, 5, 1, 7, 2, 100)), 1e-9);
  }

  @Test
  void tiedDonorsShareTheLastPlace() {
    assertEquals(
        (10 + 30) / 2.0, corner("knn:k=2", pairs(0, HOLE, 1, 10, 2, 20, -2, 40, 9, 99)), 1e-9);
    assertEquals(30, corner("srpi", pairs(0.2, HOLE, 0.1, 20, 0.3, 40, 9, 99)), 1e-9);
  }

  @Test
  void aVoteGivesProbabilitiesAndATieGoesToTheNearest() {
    Table table =
        Table.of(Column.numeric("x", 0, 1, 2, 3), Column.categorical("y", null, "b", "a", "a"));
    assertArrayEquals(
        new double[] {2.0 / 3, 1.0 / 3},
        new Run("knn:k=3", table).fills().probabilities(0, 1),
        1e-6);
    assertEquals("b", new Run("knn:k=2", table).fills().table().column(1).label(0));
  }

  @Test
  void wasitosMethodsDoNotDivideByTheSharedCount() {
    // The sums of squares are 4 and 6.48; their means are 4 and 3.24.
    Table table =
        Table.ofRows(
            new double[] {0, 0, HOLE}, new double[] {2, HOLE, 1}, new double[] {1.8, 1.8, 2});
    assertEquals(1, corner("n-mean:k=1,scale=none", table));
    assertEquals(1, corner("srpi:scale=none", table));
    assertEquals(2, corner("knn:k=1,scale=none", table));
  }

  @Test
  void aRowThatSharesNoColumnFallsBackWithOneWarning() {
    Table table = pairs(5, HOLE, HOLE, 1, HOLE, 2, HOLE, 9);
    for (String spec : List.of("knn", "n-mean", "srpi", "wnn", "kernel", "wnnsel:gaps=skipped")) {
      Run run = new Run(spec, table);
      assertEquals(4, run.corner(), 1e-9, spec);
      assertEquals(1, run.warnings.size(), spec);
    }
  }

  @Test
  void kernelsWeighByDistanceOverBandwidth() {
    double[] w = {Math.exp(-0.125), Math.exp(-0.5), Math.exp(-2)};
    double expected = (10 * w[0] + 20 * w[1] + 60 * w[2]) / (w[0] + w[1] + w[2]);
    for (String name : List.of("wnn", "kernel", "wnnsel")) {
      assertEquals(expected, corner(name + ":bandwidth=2,scale=none", LINE), 1e-5, name);
      assertEquals(
          40.0 / 3, corner(name + ":bandwidth=3,scale=none,kernel=triangular", LINE), 1e-5, name);
    }
  }

  @Test
  void weightsThatWouldUnderflowKeepTheirRatio() {
    // Each weight alone is about exp(-5000); their ratio is exp(-(100.01² - 100²) / 2).
    double ratio = Math.exp(-1.00005);
    assertEquals(
        ratio / (1 + ratio),
        corner("wnn:bandwidth=1,scale=none", pairs(0, HOLE, 100, 0, 100.01, 1)),
        1e-3);
  }

  @Test
  void aKernelThatReachesNobodyTakesTheNearest() {
    assertEquals(10, corner("wnn:bandwidth=0.01,kernel=uniform", LINE));
    assertEquals(10, corner("wnn:bandwidth=0", LINE));
  }

  @Test
  void kernelCanKeepToCompleteRows() {
    Table table =
        Table.ofRows(
            new double[] {0, 0, HOLE},
            new double[] {0, HOLE, 1},
            new double[] {1, 1, 2},
            new double[] {5, 5, 3});
    assertEquals(1, corner("kernel:bandwidth=0", table));
    assertEquals(2, corner("kernel:bandwidth=0,complete=true", table));
  }

  @Test
  void iterationLearnsFromRowsThatWereFilled() {
    // With k = 2 the two holes reach a = (b + 0) / 2 and b = (a + 30) / 2, so a = 10.
    assertEquals(10, corner("iknn:k=2", pairs(1, HOLE, 2, HOLE, 0, 0, 3, 30)), 0.05);
    assertEquals(
        10,
        corner(
            "niia:kernel=uniform,bandwidth=1.5,scale=none", pairs(1, HOLE, 2, HOLE, 0, 0, 3, 30)),
        0.05);
  }

  @Test
  void anIterationCutShortSaysSo() {
    Run run = new Run("iknn:k=2,iterations=2", pairs(1, HOLE, 2, HOLE, 0, 0, 3, 30));
    assertEquals(
        List.of("iknn had not settled after 2 passes; raise its parameter 'iterations'."),
        run.warnings);
  }

  @Test
  void aPluginsDistanceAndKernelServeEveryMethod() {
    Catalogue catalogue = Run.CATALOGUE.with(new Contrary()).with(new Flat());
    for (String spec :
        List.of(
            "knn:k=1,",
            "n-mean:k=1,",
            "srpi:",
            "hotdeck:",
            "iknn:k=1,",
            "wnn:bandwidth=0,",
            "wnnsel:bandwidth=0,",
            "kernel:bandwidth=0,",
            "niia:bandwidth=0,")) {
      assertEquals(60, new Run(catalogue, spec + "distance=contrary", LINE).corner(), spec);
    }
    for (String name : List.of("wnn", "wnnsel", "kernel", "niia")) {
      assertEquals(30, new Run(catalogue, name + ":kernel=flat", LINE).corner(), 1e-9, name);
    }
  }

  @Test
  void aSampleOfDonorsKeepsASparseColumn() {
    Table table = Run.chain(400, 2, 0.5, 1);
    Table sparse = table.without(Cells.where(table, (row, j) -> j == 1 && row != 77));
    Run run = new Run("knn:donors=5", sparse);
    assertEquals(table.value(77, 1), run.corner());
    assertEquals(List.of(), run.warnings);
  }

  /** The farther apart in the first column, the nearer. */
  private static final class Contrary implements Distance {
    @Override
    public String name() {
      return "contrary";
    }

    @Override
    public String summary() {
      return "for tests";
    }

    @Override
    public Measure measure(Table training, Settings settings) {
      return (first, second, weights) -> 1 / (1 + Math.abs(first[0] - second[0]));
    }
  }

  private static final class Flat implements Kernel {
    @Override
    public String name() {
      return "flat";
    }

    @Override
    public String summary() {
      return "for tests";
    }

    @Override
    public DoubleUnaryOperator shape(Settings settings) {
      return u -> 1;
    }
  }
}
