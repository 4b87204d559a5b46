package io.putback.workflow;

import io.putback.analysis.formula.Design;
import io.putback.analysis.formula.Formula;
import io.putback.analysis.inference.Bootstrap;
import io.putback.analysis.inference.Inference;
import io.putback.analysis.inference.LongForm;
import io.putback.analysis.inference.Regression;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.pipeline.Pipeline;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.PoolSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of {@link Workflow#pool}. */
record PoolJob(Job job) {
  private static final int USUAL_IMPUTATIONS = 20;

  /** It makes no random choices for best guesses, whose noise the jackknife would magnify. */
  private static final String FOR_BEST_GUESSES = "em";

  /**
   * A tipping point is sought up to this many of the column's deviations, or this many log odds.
   */
  private static final double FARTHEST_SHIFT = 10;

  private static final double SECONDS_A_DAY = 86_400;

  PooledEstimate run(TableSource in) {
    checkSettings();
    job.recipe().regression();
    job.checkFiles(in, new OutputPaths(), SideFile.RECIPE);
    TableFile file = job.read(in);
    Table table = file.table();
    Recipe recipe = job.recipe();
    PooledEstimate estimate;
    if (LongForm.describes(table)) {
      refuse(
          Stream.of(PoolSettings.ways().stream(), filling(), Stream.of(PoolSettings.TIPPING))
              .flatMap(settings -> settings),
          "a file in long form, whose holes are filled already; leave it out, or give the table with holes");
      StackedFile stacked =
          StackedFile.of(table, recipe.get(FileSettings.TYPE).orElse(Map.of()).keySet());
      recipe = withRolesOf(stacked.input());
      Inference pooled = model(recipe).pool(stacked.completions(), job.context());
      estimate = result(recipe, pooled, stacked.completions().size() + " completions");
    } else if (recipe.isOn(PoolSettings.FIML)) {
      estimate = byLikelihood(table);
    } else {
      recipe = withUsualWay(withRolesOf(table));
      estimate = byFilling(recipe, table);
    }
    job.saveRecipe(recipe.with(PoolSettings.LEVEL, estimate.level()), file);
    return estimate;
  }

  /** Pools another program's results. */
  PooledEstimate runOnEstimates(TableSource results) {
    refuse(
        Stream.concat(
            PoolSettings.ways().stream(), Stream.of(PoolSettings.TIPPING, FillSettings.SHIFT)),
        "the setting `estimates`, which pools results that exist already; leave it out");
    job.checkFiles(results, new OutputPaths());
    Recipe recipe = job.recipe();
    EstimatesTable table = new EstimatesTable(results, recipe.readOptions(), job.context());
    Inference pooled = table.pooled(PoolSettings.pooling(recipe), level());
    return result(Recipe.defaults(), pooled, table.count() + " completions");
  }

  /** A resample repeats and drops units, so no time is looked for there. */
  private Recipe withRolesOf(Table table) {
    Recipe given = job.recipe();
    Recipe found = job.withRolesOf(given.without(FillSettings.TRAIN), table);
    if (found.roles().time().isPresent() && found.roles().unit().isEmpty()) {
      job.context()
          .warn(
              "The rows follow each other in '"
                  + found.roles().time().get()
                  + "', but the intervals take them as independent, so they can be too narrow; fit a model of the series on completions from impute, and pool it with --estimates.");
    }
    boolean resampled = given.isOn(PoolSettings.JACKKNIFE) || given.changes(PoolSettings.BOOTSTRAP);
    return resampled && !given.changes(FillSettings.TIME)
        ? found.with(FillSettings.TIME, "")
        : found;
  }

  private static Regression model(Recipe recipe) {
    Regression model = recipe.regression();
    return recipe.roles().unit().map(model::withUnit).orElse(model);
  }

  private static Recipe withUsualWay(Recipe recipe) {
    boolean guesses = recipe.isOn(PoolSettings.JACKKNIFE) || recipe.isOn(PoolSettings.BEST_GUESS);
    Recipe usual =
        Recipe.of(
                guesses
                    ? FOR_BEST_GUESSES
                    : recipe.with(FillSettings.IMPUTATIONS, USUAL_IMPUTATIONS).method())
            .with(FillSettings.IMPUTATIONS, USUAL_IMPUTATIONS);
    return usual.overriddenBy(recipe).withDefaults(FillSettings.shaping());
  }

  private PooledEstimate byLikelihood(Table table) {
    Recipe recipe = job.recipe();
    Regression model = model(recipe);
    if (withRolesOf(table).roles().unit().isPresent() && recipe.roles().unit().isEmpty()) {
      job.context()
          .warn(
              "The rows seem to come in units, but the likelihood takes them as independent, so its intervals can be too narrow; leave out --fiml.");
    }
    Cells skipped = recipe.pipeline(job.catalogue()).skipped(table, job.context().silent());
    int[] columns =
        new Design(Formula.parse(recipe.get(PoolSettings.FORMULA).orElseThrow()), List.of(table))
            .used().stream().mapToInt(table::indexOf).toArray();
    int[] rows =
        IntStream.range(0, table.rowCount())
            .filter(row -> Arrays.stream(columns).noneMatch(j -> skipped.contains(row, j)))
            .toArray();
    if (rows.length < table.rowCount()) {
      job.context()
          .warn(
              "A column of the formula does not apply in "
                  + (table.rowCount() - rows.length)
                  + " of "
                  + table.rowCount()
                  + " rows, which were left out.");
    }
    return result(
        recipe, model.fiml(table.rows(rows), job.context()), "full-information maximum likelihood");
  }

  private PooledEstimate byFilling(Recipe recipe, Table table) {
    Context context = job.context();
    Regression model = model(recipe);
    Pipeline pipeline = recipe.pipeline(job.catalogue()).withRulesOf(table, context);
    FormulaCheck.ofSettings(recipe, pipeline.name(), context);
    String by = " by " + recipe.method() + shifts(recipe);
    if (recipe.isOn(PoolSettings.JACKKNIFE)) {
      return result(
          recipe, model.jackknife(table, pipeline, context), "the jackknife of best guesses" + by);
    }
    Optional<Integer> resamples = recipe.get(PoolSettings.BOOTSTRAP);
    if (resamples.isPresent()) {
      boolean percentile = recipe.isOn(PoolSettings.PERCENTILE);
      boolean draws = !recipe.isOn(PoolSettings.BEST_GUESS);
      return result(
          recipe,
          model.bootstrap(
              table, pipeline, new Bootstrap(resamples.get(), percentile, draws), context),
          resamples.get()
              + " resamples with "
              + (draws ? "draws" : "best guesses")
              + by
              + (percentile ? ", percentile intervals" : ", normal intervals"));
    }
    int imputations = recipe.get(FillSettings.IMPUTATIONS).orElseThrow();
    String way = imputations + " imputations" + by;
    if (!recipe.changes(PoolSettings.TIPPING)) {
      return result(recipe, model.impute(table, pipeline, imputations, context), way);
    }
    Column column = table.column(recipe.get(PoolSettings.TIPPING).orElseThrow());
    DoubleFunction<Pipeline> shifted = pipeline.withShifts(column.name());
    TippingSearch search =
        new TippingSearch(
            delta ->
                model.impute(
                    table,
                    shifted.apply(delta),
                    imputations,
                    delta == 0 ? context : context.silent()));
    PooledEstimate estimate = result(recipe, search.at(0), way);
    double reach = reach(column);
    return estimate.withTipping(column.name(), reach, search.within(reach));
  }

  private static String shifts(Recipe recipe) {
    return recipe.get(FillSettings.SHIFT).orElse(Map.of()).entrySet().stream()
        .map(shift -> ", missing " + shift.getKey() + " shifted by " + shift.getValue())
        .collect(Collectors.joining());
  }

  private double reach(Column column) {
    if (column.missingCount() == 0) {
      throw new OptionException(
          "Column '"
              + column.name()
              + "' has no missing value to shift; give the setting `tipping` one that has.");
    }
    if (job.recipe().get(FillSettings.SHIFT).orElse(Map.of()).containsKey(column.name())) {
      throw new OptionException(
          "The setting `tipping` tries every shift of '"
              + column.name()
              + "', so leave out its own.");
    }
    boolean odds = Arrays.stream(column.knownValues()).distinct().limit(3).count() <= 2;
    double unit = column.type() == ColumnType.DATE ? SECONDS_A_DAY : 1;
    return FARTHEST_SHIFT * (odds ? 1 : column.deviation() / unit);
  }

  private double level() {
    return job.recipe().get(PoolSettings.LEVEL).orElse(0.95);
  }

  /** A unit with terms of its own does not cluster the errors. */
  private PooledEstimate result(Recipe recipe, Inference inference, String way) {
    Optional<String> unit =
        recipe
            .roles()
            .unit()
            .filter(
                name ->
                    !Formula.parse(recipe.get(PoolSettings.FORMULA).orElseThrow())
                        .namedColumns()
                        .contains(name));
    return new PooledEstimate(
        inference,
        way + unit.map(name -> ", errors clustered by " + name).orElse(""),
        level(),
        unit,
        job.journal().warnings(),
        Optional.empty());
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
    if (!ways.isEmpty() && !recipe.changes(FillSettings.IMPUTATIONS)) {
      refuse(
          Stream.of(PoolSettings.TIPPING),
          ways.get(0) + "; it needs multiple imputation, so leave that out");
    }
    if (recipe.changes(FillSettings.TRAIN)) {
      job.context()
          .warn(
              "The recipe's 'train' is not used: pooling learns from the table that it analyses.");
    }
  }

  /** The settings that only a fill can use. The others also say which rows count, and how. */
  private static Stream<Setting<?>> filling() {
    List<Setting<?>> ofRows = List.of(FillSettings.TIME, FillSettings.UNIT, FillSettings.DISCOVERY);
    return Stream.concat(
        Stream.of(FillSettings.METHOD),
        FillSettings.shaping().stream().filter(setting -> !ofRows.contains(setting)));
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
