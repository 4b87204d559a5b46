package io.putback.pipeline;

import static io.putback.pipeline.Methods.last;
import static java.lang.Double.NaN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class PreprocessingTest {
  private static final Pipeline MEAN = Pipeline.of(Methods.MEAN).withRounding(false);

  @Test
  void theMeanOnALogScaleIsTheGeometricMean() {
    assertEquals(
        100,
        last(MEAN.withTransform("x", Transform.LOG), Column.numeric("x", 1, 100, 10_000, NaN)),
        1e-9);
  }

  @Test
  void aColumnWithZerosIsShiftedByItsFirstStep() {
    // Shifted by 1, the cells are 1, 2 and 32, whose geometric mean is 4.
    assertEquals(
        3, last(MEAN.withTransform("x", Transform.LOG), Column.numeric("x", 0, 1, 31, NaN)), 1e-9);
  }

  @Test
  void boxCoxFindsThePowerThatMakesAColumnNormal() {
    double[] scores =
        IntStream.range(0, 2000)
            .mapToDouble(
                i -> new NormalDistribution(5, 1).inverseCumulativeProbability((i + 0.5) / 2000))
            .toArray();
    assertEquals(
        0.5,
        PowerScale.of(
                Column.numeric("x", Arrays.stream(scores).map(z -> z * z).toArray()),
                Transform.BOXCOX)
            .power(),
        0.01);
    assertEquals(
        0,
        PowerScale.of(
                Column.numeric("x", Arrays.stream(scores).map(Math::exp).toArray()),
                Transform.BOXCOX)
            .power(),
        0.01);
  }

  @Test
  void aWildGuessComesBackFinite() {
    for (double guess : new double[] {-1e9, 1e9}) {
      double fill =
          last(
              Pipeline.of(Methods.always(guess)).withTransform("x", Transform.BOXCOX),
              Column.numeric("x", 1, 2, 3, 5, 400, NaN));
      assertTrue(fill >= 0 && fill <= 4000, "fill " + fill);
    }
  }

  @Test
  void anOutlierTeachesNothingAndStaysInTheTable() {
    // The median is 3 and the MAD 1, so 1000 scores 672 and 1 scores 1.35.
    Imputation result =
        Methods.run(MEAN.withOutliers(4), Column.numeric("x", 1, 2, 3, 4, 1000, NaN));
    assertArrayEquals(new double[] {1, 2, 3, 4, 1000, 2.5}, result.table().column(0).values());
    assertEquals(3, last(MEAN.withOutliers(1.3), Column.numeric("x", 1, 2, 3, 4, 1000, NaN)));
  }

  @Test
  void aColumnWithNoMadKeepsAllItsCellsAndSaysSo() {
    Imputation result = Methods.run(MEAN.withOutliers(4), Column.numeric("x", 0, 0, 0, 1, 9, NaN));
    assertEquals(2, result.table().value(5, 0));
    assertTrue(result.warnings().get(0).contains("was not searched for outliers"));
  }

  @Test
  void aRareLevelOfAnOrdinalIsNoOutlier() {
    Column grade =
        Column.of(
            "grade",
            ColumnType.ORDINAL,
            List.of("a", "b", "c", "d", "e", "f", "g", "h"),
            new double[] {0, 0, 1, 1, 1, 2, 7, 7, Double.NaN});
    // The mean rank is 19 / 8 with the two sevens, and 5 / 6 without them.
    assertEquals(2, Methods.last(Pipeline.of(Methods.MEAN).withOutliers(2), grade));
  }
}
