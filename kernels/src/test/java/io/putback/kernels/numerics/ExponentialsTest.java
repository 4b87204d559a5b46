package io.putback.kernels.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExponentialsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void bothAgreeWithTheJdkToAFewUnitsInTheLastPlace() {
    for (int i = 0; i < 100_000; i++) {
      double x = random.nextDouble(-760, 709) * Math.pow(10, -random.nextInt(12));
      double exp = StrictMath.exp(x);
      assertEquals(exp, Exponentials.exp(x), 2 * Math.ulp(exp));
      double log = StrictMath.log(exp);
      assertEquals(log, Exponentials.log(exp), exp == 0 ? 0 : 3 * Math.ulp(log));
    }
  }

  @Test
  void theEndsOfTheRangeAreTheJdks() {
    for (double x :
        new double[] {
          0,
          -0.0,
          Double.NaN,
          Double.MAX_VALUE,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.MIN_VALUE,
          -800
        }) {
      assertEquals(StrictMath.exp(x), Exponentials.exp(x));
      assertEquals(StrictMath.log(x), Exponentials.log(x), 1e-12);
    }
    assertEquals(0, Exponentials.log(1));
  }
}
