package io.putback.methods.chained;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.analysis.formula.UnitIndex;
import io.putback.api.Column;
import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.regression.LeastSquares;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  /** The plain twin gives each unit an indicator, and each prior a row of its own. */
  @Test
  void integratingOutTheInterceptsMatchesPenalisedLeastSquares() {
    int rows = 600;
    int width = 7;
    int count = 9;
    SplittableRandom random = new SplittableRandom(1);
    double[][] columns = new double[width][];
    Arrays.setAll(columns, k -> random.doubles(rows).toArray());
    Arrays.fill(columns[0], 1);
    double[] response = random.doubles(rows).toArray();
    double[] weights = random.doubles(rows).toArray();
    UnitIndex units =
        UnitIndex.of(
            Column.numeric("unit", random.ints(rows, 0, count).asDoubleStream().toArray()));
    double[][] plain = new double[rows + width + count][width + count + 1];
    for (int row = 0; row < rows; row++) {
      double root = Math.sqrt(weights[row]);
      for (int k = 0; k < width; k++) {
        plain[row][k] = root * columns[k][row];
      }
      plain[row][width + units.ofRow()[row]] = root;
      plain[row][width + count] = root * response[row];
    }
    for (int k = 1; k < width + count; k++) {
      plain[rows + k][k] = Math.sqrt(k < width ? 3 : 1 / 0.2);
    }
    LeastSquares twin = new LeastSquares(plain);
    MixedEquations.Solved solved =
        new MixedEquations(
                new Regressors(columns, units),
                Sampling.all(rows),
                new double[][] {response},
                weights,
                3)
            .at(0.2);
    LinearDraw mode = solved.draw(0, 0, random);
    assertArrayEquals(Arrays.copyOf(twin.coefficients(), width), mode.coefficients(), 1e-10);
    assertArrayEquals(
        Arrays.copyOfRange(twin.coefficients(), width, width + count), mode.effects(), 1e-10);
    assertEquals(twin.squares(), solved.squares(0), 1e-9);
  }

  @Test
  void theCumulativeHazardMatchesAHandCalculation() {
    CumulativeHazard hazard =
        new CumulativeHazard(
            new double[] {5, 2, 2, 3, 1},
            new double[] {1, 1, 1, 0, 0},
            new double[] {2, 1, 1, 4, 9});
    assertArrayEquals(
        new double[] {0, 0, 2 / 8.0, 2 / 8.0, 2 / 8.0, 2 / 8.0 + 1 / 2.0},
        IntStream.rangeClosed(0, 5).mapToDouble(hazard::at).toArray());
  }

  /** With a flat prior, the mean of Beta(3, 197) is 1.5%; the normal law alone would give 1.8%. */
  @Test
  void aRareOutcomeIsNotInflated() {
    double[] ones = new double[200];
    Arrays.fill(ones, 1);
    double[] outcomes = IntStream.range(0, 200).mapToDouble(row -> row < 3 ? 1 : 0).toArray();
    GlmPosterior posterior = new GlmPosterior(GlmPosterior.Link.LOGIT);
    Regressors constant = new Regressors(new double[][] {ones}, null);
    SplittableRandom random = new SplittableRandom(1);
    double[] shares = new double[2000];
    Arrays.setAll(
        shares,
        i ->
            Simulated.expit(
                posterior
                    .draw(constant, Sampling.all(200), outcomes, new double[200], random)
                    .score(0)));
    assertEquals(0.015, new SampleMoments(shares).mean(), 0.0007);
    assertEquals(Math.sqrt(0.015 * 0.985 / 201), new SampleMoments(shares).deviation(), 0.001);
  }
}
