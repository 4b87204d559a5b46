package io.putback.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Distance;
import io.putback.api.Kernel;
import io.putback.api.Table;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every expected value is worked by hand. */
class FormulasTest {
  private static final Catalogue CATALOGUE = Catalogue.load();

  /** The two rows differ by 3, by 0 and in a label; the last column is not shared. */
  private static double distance(String spec, double... weights) {
    Table table =
        Table.of(
            Column.numeric("a", 1, 4, 7),
            Column.numeric("b", 2, 2, 3),
            Column.categorical("c", "x", "z", "y"),
            Column.numeric("d", Double.NaN, 1, 2));
    Configured<Distance> distance = CATALOGUE.configure(Distance.class, spec);
    return distance
        .provider()
        .measure(table, distance.settings())
        .between(table.row(0), table.row(1), weights);
  }

  private static double weight(String spec, double u) {
    Configured<Kernel> kernel = CATALOGUE.configure(Kernel.class, spec);
    return kernel.provider().shape(kernel.settings()).applyAsDouble(u);
  }

  @Test
  void distancesAverageOverSharedColumns() {
    assertEquals(Math.sqrt(11.0 / 3), distance("euclidean", 1, 1, 1, 1), 1e-12);
    assertEquals(5.0 / 3, distance("manhattan", 1, 1, 1, 1), 1e-12);
    assertEquals(Math.cbrt(29.0 / 3), distance("minkowski", 1, 1, 1, 1), 1e-12);
    assertEquals(1.5 / 3, distance("gower", 1, 1, 1, 1), 1e-12);
    assertEquals(2.0 / 3, distance("matching", 1, 1, 1, 1), 1e-12);
  }

  @Test
  void aColumnOfNoWeightIsNotShared() {
    assertEquals(Math.sqrt(19.0 / 2), distance("euclidean", 2, 0, 0.5, 1), 1e-12);
    assertTrue(Double.isNaN(distance("euclidean", 0, 0, 0, 1)));
  }

  @Test
  void kernelsHaveTheirTextbookShapes() {
    assertEquals(0.8824969, weight("gaussian", 0.5), 1e-7);
    assertEquals(0.5, weight("triangular", 0.5));
    assertEquals(343.0 / 512, weight("tricube", 0.5), 1e-12);
    assertEquals(0.75, weight("epanechnikov", 0.5));
    assertEquals(1, weight("uniform", 1));
    for (String compact : List.of("triangular", "tricube", "epanechnikov", "uniform")) {
      assertEquals(0, weight(compact, 1.01));
    }
  }
}
