package io.putback.workflow;

import io.putback.analysis.inference.Bootstrap;
import io.putback.analysis.inference.Inference;
import io.putback.analysis.inference.LongForm;
import io.putback.analysis.inference.Regression;
import io.putback.api.Context;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.PoolSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One run of {@link Workflow#pool}. */
record PoolJob(Job job) {
  private static final int USUAL_IMPUTATIONS = 20;

  /** It makes no random choices for best guesses, whose noise the jackknife would magnify. */
  private static final String USUAL_METHOD = "em";

  PooledEstimate run(TableSource in) {
    checkSettings();
    Recipe recipe = job.recipe();
    Regression model = recipe.regression();
    job.checkFiles(in, new OutputPaths(), SideFile.RECIPE);
    TableFile file = job.read(in);
    Table table = file.table();
    PooledEstimate estimate;
    if (LongForm.describes(table)) {
      refuse(
          Stream.concat(PoolSettings.ways().stream(), filling()),
          "a file in long form, whose holes are filled already; leave it out, or give the table with holes");
      List<Table> completions = LongForm.completions(table);
      estimate =
          result(model.pool(completions, job.context()), completions.size() + " completions");
    } else if (recipe.isOn(PoolSettings.FIML)) {
      estimate = result(model.fiml(table, job.context()), "full-information maximum likelihood");
    } else {
      // Resampling takes rows as independent, so only imputations look for a time or a unit.
      boolean resampled =
          recipe.isOn(PoolSettings.JACKKNIFE) || recipe.changes(PoolSettings.BOOTSTRAP);
      recipe = withUsualWay(resampled ? recipe : job.withRolesOf(recipe, table));
      estimate = byFilling(recipe, model, table);
    }
    job.saveRecipe(recipe.with(PoolSettings.LEVEL, estimate.level()), file);
    return estimate;
  }

  private static Recipe withUsualWay(Recipe recipe) {
    Recipe usual =
        Recipe.of(
                recipe.roles().isEmpty()
                    ? USUAL_METHOD
                    : recipe.with(FillSettings.IMPUTATIONS, USUAL_IMPUTATIONS).method())
            .with(FillSettings.IMPUTATIONS, USUAL_IMPUTATIONS);
    return usual.overriddenBy(recipe).withDefaults(FillSettings.shaping());
  }

  private PooledEstimate byFilling(Recipe recipe, Regression model, Table table) {
    Context context = job.context();
    Method method = recipe.pipeline(job.catalogue());
    String by = " by " + method.name();
    if (recipe.isOn(PoolSettings.JACKKNIFE)) {
      return result(model.jackknife(table, method, context), "the jackknife of best guesses" + by);
    }
    Optional<Integer> resamples = recipe.get(PoolSettings.BOOTSTRAP);
    if (resamples.isPresent()) {
      boolean percentile = recipe.isOn(PoolSettings.PERCENTILE);
      boolean draws = !recipe.isOn(PoolSettings.BEST_GUESS);
      return result(
          model.bootstrap(
              table, method, new Bootstrap(resamples.get(), percentile, draws), context),
          resamples.get()
              + " resamples with "
              + (draws ? "draws" : "best guesses")
              + by
              + (percentile ? ", percentile intervals" : ", normal intervals"));
    }
    int imputations = recipe.get(FillSettings.IMPUTATIONS).orElseThrow();
    return result(
        model.impute(table, method, imputations, context), imputations + " imputations" + by);
  }

  private PooledEstimate result(Inference inference, String way) {
    double level = job.recipe().get(PoolSettings.LEVEL).orElse(0.95);
    return new PooledEstimate(inference, way, level, job.journal().warnings());
  }

  private void checkSettings() {
    Recipe recipe = job.recipe();
    List<String> ways = given(PoolSettings.ways().stream());
    if (ways.size() > 1) {
      throw new OptionException(
          String.join(" and ", ways) + " are different ways to allow for the holes; choose one.");
    }
    List<String> stray = given(Stream.of(PoolSettings.PERCENTILE, PoolSettings.BEST_GUESS));
    if (!recipe.changes(PoolSettings.BOOTSTRAP) && !stray.isEmpty()) {
      throw new OptionException(
          stray.get(0)
              + " belongs to the bootstrap; add the setting `bootstrap` B, or leave it out.");
    }
    if (recipe.isOn(PoolSettings.FIML)) {
      refuse(filling(), "the setting `fiml`, which fills nothing; leave it out");
    }
    if (!ways.isEmpty() && !recipe.changes(FillSettings.IMPUTATIONS)) {
      refuse(
          Stream.of(PoolSettings.DF),
          ways.get(0) + ", which does not use Rubin's rules; leave it out");
    }
    if (recipe.changes(FillSettings.TRAIN)) {
      job.context()
          .warn(
              "The recipe's 'train' is not used: pooling learns from the table that it analyses.");
    }
  }

  private static Stream<Setting<?>> filling() {
    return Stream.concat(Stream.of(FillSettings.METHOD), FillSettings.shaping().stream());
  }

  private List<String> given(Stream<Setting<?>> settings) {
    return settings.filter(job.recipe()::changes).map(Setting::toString).toList();
  }

  private void refuse(Stream<Setting<?>> settings, String reason) {
    List<String> given = given(settings);
    if (!given.isEmpty()) {
      throw new OptionException(given.get(0) + " does not go with " + reason + ".");
    }
  }
}
