package io.putback.workflow.recipe;

import io.putback.analysis.formula.Formula;
import io.putback.analysis.inference.Family;
import io.putback.analysis.inference.Pooling;
import io.putback.analysis.inference.Regression;
import io.putback.api.OptionException;
import java.util.List;

/** The settings that say which model to estimate, and how to allow for the holes. */
public final class PoolSettings {
  /** The model. */
  public static final Setting<String> FORMULA =
      new Setting<>(
              "formula",
              "'y ~ a + b'",
              ValueForm.TEXT,
              "The model that draws must agree with, and that pool fits. 'y ~ 1' is a mean or proportions, '.' is every other column, a:b and a*b are interactions, log(a) and I(a^2) are functions, and `backticks` quote a name. impute also takes Surv(time, event) and (1 | unit).")
          .checks(Formula::parse);

  /** Linear or logistic. */
  public static final Setting<String> FAMILY =
      new Setting<>(
              "family",
              "gaussian|binomial",
              ValueForm.TEXT,
              "Linear or logistic (default: logistic if the response has labels).")
          .checks(PoolSettings::family);

  /** The degrees of freedom for Rubin's rules. */
  public static final Setting<String> DF =
      new Setting<>(
              "df",
              "barnard-rubin|rubin|lipsitz",
              ValueForm.TEXT,
              "The degrees of freedom for Rubin's rules (default: barnard-rubin).")
          .checks(PoolSettings::named);

  /** The number of resamples, to impute inside each. */
  public static final Setting<Integer> BOOTSTRAP =
      new Setting<>(
          "bootstrap", "B", ValueForm.COUNT, "Impute inside each of B resamples of the rows.");

  /** Whether the bootstrap gives percentile intervals. */
  public static final Setting<Boolean> PERCENTILE =
      Setting.toggle(
          "percentile", false, "With --bootstrap: percentile intervals instead of normal ones.");

  /** Whether the bootstrap fills with best guesses. */
  public static final Setting<Boolean> BEST_GUESS =
      Setting.toggle(
          "best-guess",
          false,
          "With --bootstrap: fill with best guesses, which bias slopes, instead of draws.");

  /** Whether to use the jackknife. */
  public static final Setting<Boolean> JACKKNIFE =
      Setting.toggle(
          "jackknife", false, "Leave out each row in turn, and fill the rest with best guesses.");

  /** Whether to use full-information maximum likelihood. */
  public static final Setting<Boolean> FIML =
      Setting.toggle(
          "fiml", false, "Fill nothing: full-information maximum likelihood for a linear model.");

  /** The intervals' confidence. */
  public static final Setting<Double> LEVEL =
      new Setting<>(
          "level", "SHARE", ValueForm.NUMBER, "The intervals' confidence (default: 0.95).");

  /** The column whose missing values are shifted until each interval reaches zero. */
  public static final Setting<String> TIPPING =
      new Setting<>(
          "tipping",
          "COLUMN",
          ValueForm.TEXT,
          "For each term, find the smallest --shift of this column, each way, at which its interval reaches zero.");

  private PoolSettings() {}

  /** All of them, in the order of the help. */
  public static List<Setting<?>> all() {
    return List.of(
        FORMULA, FAMILY, DF, BOOTSTRAP, PERCENTILE, BEST_GUESS, JACKKNIFE, FIML, LEVEL, TIPPING);
  }

  /** The ways to allow for the holes, of which a recipe takes one. */
  public static List<Setting<?>> ways() {
    return List.of(FillSettings.IMPUTATIONS, BOOTSTRAP, JACKKNIFE, FIML);
  }

  static Regression regression(Recipe recipe) {
    Regression model =
        Regression.of(
            recipe
                .get(FORMULA)
                .orElseThrow(
                    () ->
                        new OptionException(
                            "There is no model to estimate; give the setting `formula` 'y ~ a + b'.")));
    model = recipe.get(LEVEL).map(model::withLevel).orElse(model);
    model = model.withPooling(pooling(recipe));
    return recipe.get(FAMILY).map(PoolSettings::family).map(model::withFamily).orElse(model);
  }

  /** The degrees of freedom that a recipe asks for. */
  public static Pooling pooling(Recipe recipe) {
    return recipe.get(DF).map(PoolSettings::named).orElse(Pooling.BARNARD_RUBIN);
  }

  private static Family family(String word) {
    return Setting.choice("setting `family`", Family.values(), word);
  }

  private static Pooling named(String word) {
    return Setting.choice("setting `df`", Pooling.values(), word);
  }
}
