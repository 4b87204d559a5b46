package io.putback.spark;

import io.putback.api.OptionException;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.List;
import java.util.Optional;
import org.apache.spark.ml.param.Param;

/** A stage's parameters as plain values. Those that a recipe has too are laid over its recipe. */
record StageSettings(PutbackParams params) {
  private static final int SAMPLE_ROWS = 20_000;
  private static final int SAMPLE_CELLS = 2_000_000;

  void setDefaults() {
    params.setDefault(params.method(), "auto");
    params.setDefault(params.inputCols(), new String[0]);
    params.setDefault(params.excludedCols(), new String[0]);
    params.setDefault(params.maxLabels(), 1000);
    params.setDefault(params.seed(), 0L);
    params.setDefault(params.rounding(), true);
    params.setDefault(params.estimate(), true);
    params.setDefault(params.skipping(), false);
    params.setDefault(params.draw(), false);
    params.setDefault(params.intervals(), false);
  }

  Recipe recipe() {
    Recipe recipe = given(params.recipe()).map(Recipe::parse).orElse(Recipe.defaults());
    recipe = over(recipe, FillSettings.METHOD, params.method());
    recipe = over(recipe, FillSettings.SEED, params.seed());
    recipe = over(recipe, FillSettings.ROUNDING, params.rounding());
    recipe = over(recipe, FillSettings.ASSESS, params.estimate());
    recipe = over(recipe, FillSettings.DRAW, params.draw());
    recipe = over(recipe, FillSettings.IMPUTATIONS, params.imputations());
    if (recipe.changes(FillSettings.TRAIN)) {
      throw new OptionException(
          "On Spark a recipe cannot have the setting `train`; fit on that table, and fill with the model.");
    }
    if (recipe.get(FillSettings.IMPUTATIONS).orElse(1) < 1) {
      throw new OptionException("The setting `imputations` must be at least 1.");
    }
    return recipe;
  }

  private <T> Recipe over(Recipe recipe, Setting<T> setting, Param<?> param) {
    return given(param).map(value -> recipe.withParsed(setting, value)).orElse(recipe);
  }

  private <T> Optional<T> given(Param<T> param) {
    return params.isSet(param) ? Optional.of(params.getOrDefault(param)) : Optional.empty();
  }

  List<String> inputCols() {
    return List.of(params.getOrDefault(params.inputCols()));
  }

  List<String> excludedCols() {
    return List.of(params.getOrDefault(params.excludedCols()));
  }

  Optional<String> groupCol() {
    return given(params.groupCol());
  }

  int sampleSize(int columns) {
    return (Integer)
        given(params.sampleSize())
            .orElse(Math.max(1, Math.min(SAMPLE_ROWS, SAMPLE_CELLS / columns)));
  }

  int maxLabels() {
    return (Integer) params.getOrDefault(params.maxLabels());
  }

  boolean skipping() {
    return (Boolean) params.getOrDefault(params.skipping());
  }

  /** What a fill is to give. */
  FillOutput output() {
    Recipe recipe = recipe();
    boolean intervals = (Boolean) params.getOrDefault(params.intervals());
    int imputations = recipe.get(FillSettings.IMPUTATIONS).orElse(0);
    boolean draws = recipe.isOn(FillSettings.DRAW) || imputations > 0;
    if (intervals && (draws || !recipe.isOn(FillSettings.ASSESS))) {
      throw new OptionException(
          "Intervals come from the error estimate of best guesses, so they cannot go with draws, imputations or a model that has no estimate.");
    }
    return new FillOutput(draws, imputations, intervals, recipe.get(FillSettings.SEED).orElse(0L));
  }
}
