package io.putback.analysis.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.analysis.profile.Profile;
import io.putback.analysis.profile.Structure;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The figures typed here are those of R's lm and glm, pooled by mice. */
class ReferenceTest {
  @Test
  void aPooledLinearRegressionMatchesMice() {
    Air.check(Air.pooled(Regression.of(Air.FORMULA)), "air-pooled-linear.csv", 1e-7);
  }

  @Test
  void fullInformationMatchesLavaan() {
    Air.check(
        Regression.of(Air.FORMULA).fiml(Air.table("air.csv"), Context.seeded(0)),
        "air-fiml-regression.csv",
        1e-5);
  }

  @Test
  void aPooledLogisticRegressionWithLabelsMatchesMice() {
    Inference fit = Air.pooled(Regression.of("high ~ Temp + breeze"));
    assertEquals("Logistic regression of high = yes", fit.description());
    Air.check(fit.term("(Intercept)"), 1e-6, -22.1414018327, 6.11923805198, 13.73819487);
    Air.check(
        fit.term("breezefresh"),
        1e-6,
        -1.6769895094,
        0.59712804145,
        105.79358994,
        -2.8608805962,
        -0.4930984227);
    assertEquals(0.002072166928, fit.term("Temp").pValue(), 1e-8);
  }

  @Test
  void interactionsMatchMice() {
    Inference fit = Air.pooled(Regression.of("Ozone ~ breeze*Temp"));
    assertEquals(
        List.of(
            "(Intercept)",
            "breezefresh",
            "breezestrong",
            "Temp",
            "breezefresh:Temp",
            "breezestrong:Temp"),
        fit.terms().stream().map(Coefficient::term).toList());
    Air.check(fit.term("breezestrong:Temp"), 1e-8, -2.0347301422, 0.7315202827, 29.49361166);
  }

  @Test
  void aLabelKeepsAllItsIndicatorsWhereNothingElseSpansThem() {
    Inference fit =
        Regression.of("Ozone ~ 0 + breeze + breeze:Temp")
            .completeCases(Air.labelled(Air.table("air.csv")));
    assertEquals(116, fit.rows());
    Air.check(fit.term("breezecalm"), 1e-9, -165.5189877130, 42.7715444794, 110);
    Air.check(fit.term("breezecalm:Temp"), 1e-9, 2.7778071024, 0.5057810065);
  }

  @Test
  void meansAndProportionsMatchMice() {
    Air.check(
        Air.pooled(Regression.of("Ozone ~ 1")).term("(Intercept)"),
        1e-8,
        41.66013072,
        2.808839243,
        88.65625846);
    Air.check(
        Air.pooled(Regression.of("high ~ 1")).term("(Intercept)"),
        1e-8,
        0.3790849673,
        0.04094073099,
        115.2310837);
  }

  @Test
  void eachOfSeveralLabelsGetsAProportionWithinZeroAndOne() {
    Inference fit =
        Regression.of("g ~ 1").completeCases(Table.of(Column.categorical("g", "a", "a", "b", "c")));
    Air.check(fit.term("ga"), 1e-12, 0.5, Math.sqrt(0.25 / 3), 3, 0, 1);
    Air.check(fit.term("gc"), 1e-12, 0.25, 0.25);
  }

  @Test
  void unitsAndOriginsOfAnySizeKeepTheDigits() {
    Table air = Air.table("air-five-completions.csv");
    Table moved =
        air.with(
                Column.numeric(
                    "Temp",
                    Arrays.stream(air.column("Temp").values()).map(t -> t + 1e12).toArray()))
            .with(
                Column.numeric(
                    "Wind",
                    Arrays.stream(air.column("Wind").values()).map(w -> w * 1e-9).toArray()));
    Inference fit = Regression.of(Air.FORMULA).pool(LongForm.completions(moved), Context.seeded(0));
    Air.check(fit.term("Temp"), 1e-6, 1.5967212, 0.26614956);
    Air.check(fit.term("Wind"), 1e-6, -3.1349218e9, 0.72679652e9);
  }

  @Test
  void withoutHolesFullInformationIsLeastSquaresAndLosesNothing() {
    // By hand: the slope is 4/5 and the residual squares sum to 1.8.
    Table table = Table.of(Column.numeric("x", 1, 2, 3, 4), Column.numeric("y", 1, 3, 2, 4));
    Inference fit = Regression.of("y ~ x").fiml(table, Context.seeded(0));
    Air.check(fit.term("x"), 1e-9, 0.8, Math.sqrt(1.8 / 4 / 5));
    fit.terms().forEach(term -> assertEquals(0, term.fmi(), 1e-9));
    Air.check(
        Regression.of("y ~ 1").fiml(table, Context.seeded(0)).terms().get(0),
        1e-9,
        2.5,
        Math.sqrt(1.25 / 4));
  }

  @Test
  void aWideTableOfRatingsHasTheSpectrumThatNumPyFinds() {
    Structure structure =
        Profile.of(Air.table("wide-ratings.csv"), Context.seeded(0)).structure().orElseThrow();
    assertArrayEquals(
        new double[] {0.09927226, 0.09544363, 0.0837573, 0.07905941, 0.07400466},
        structure.shares().stream().mapToDouble(share -> share).toArray(),
        1e-7);
  }
}
