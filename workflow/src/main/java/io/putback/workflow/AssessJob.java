package io.putback.workflow;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.evaluation.Assessment;
import io.putback.formats.TableFile;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.recipe.AssessSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One run of {@link Workflow#assess}. */
record AssessJob(Job job) {
  private static final List<String> USUAL_METHODS = List.of("auto", "forest", "em", "knn", "mean");
  private static final List<String> USUAL_OVER_TIME =
      List.of("auto", "kalman-regression", "kalman", "interpolate", "locf", "mean");
  private static final List<String> USUAL_FOR_CLUSTERS =
      List.of("auto", "kalman-regression", "forest", "em", "mean");

  MethodRanking run(TableSource in) {
    Recipe recipe = job.recipe();
    Context context = job.context();
    List<String> specs =
        recipe
            .get(AssessSettings.METHODS)
            .or(() -> recipe.get(FillSettings.METHOD).map(List::of))
            .orElse(USUAL_METHODS);
    specs.forEach(spec -> recipe.with(FillSettings.METHOD, spec).pipeline(job.catalogue()));
    job.checkFiles(in, new OutputPaths(), SideFile.REPORT, SideFile.RECIPE);
    Optional<TableSource> train = job.training();
    if (train.filter(in::isSame).isPresent()) {
      throw new OptionException(
          "The setting `train` names the table to assess, so the methods would learn the very cells that they must put back; drop the setting `train`, or give another file.");
    }
    TableFile training = job.read(train.orElse(in));
    TableFile file =
        train.isEmpty() ? training : in.read(recipe.readOptions().like(training), context);
    Recipe found = job.withRolesOf(recipe, file.table());
    Roles roles = found.roles();
    if (!roles.isEmpty()
        && !recipe.changes(AssessSettings.METHODS)
        && !recipe.changes(FillSettings.METHOD)) {
      specs = roles.time().isPresent() ? USUAL_OVER_TIME : USUAL_FOR_CLUSTERS;
    }
    // A deleted run is scored whatever its length.
    Recipe filling = found.without(FillSettings.MAX_GAP);
    List<Method> methods = new ArrayList<>();
    specs.forEach(
        spec -> methods.add(filling.with(FillSettings.METHOD, spec).pipeline(job.catalogue())));
    if (train.isPresent()) {
      methods.replaceAll(
          method ->
              new Pretrained(
                  method.name(), method.fit(training.table(), context.scoped(method.name()))));
    }
    if (recipe.isOn(FillSettings.DRAW)) {
      methods.replaceAll(Drawing::new);
    }
    Assessment assessment = withoutKept(recipe.assessment().withRoles(roles), file.table());
    MethodRanking ranking =
        new MethodRanking(
            assessment,
            assessment.rank(file.table(), methods, context),
            context.seed(),
            job.journal().warnings());
    job.write(SideFile.REPORT, () -> ranking.report(in.title(), job.command()));
    job.saveRecipe(
        found
            .with(AssessSettings.METHODS, specs)
            .with(AssessSettings.RUNS, assessment.runs())
            .with(AssessSettings.DELETE, assessment.share())
            .withDefaults(FillSettings.shaping()),
        training);
    return ranking;
  }

  /** A column that keeps its holes has no fills to score. */
  private Assessment withoutKept(Assessment assessment, Table table) {
    List<String> kept = job.recipe().get(FillSettings.KEEP).orElse(List.of());
    if (kept.isEmpty()) {
      return assessment;
    }
    kept.forEach(table::indexOf);
    List<Column> filled =
        table.columns().stream()
            .filter(column -> column.type() != ColumnType.IGNORED && column.knownCount() > 0)
            .filter(column -> !kept.contains(column.name()))
            .toList();
    boolean holes = filled.stream().anyMatch(column -> column.missingCount() > 0);
    List<String> columns =
        job.recipe()
            .get(AssessSettings.COLUMN)
            .orElse(
                filled.stream()
                    .filter(column -> !holes || column.missingCount() > 0)
                    .map(Column::name)
                    .toList());
    if (columns.isEmpty() || columns.stream().anyMatch(kept::contains)) {
      throw new OptionException(
          "A column that keeps its holes has no fills to assess; assess another, or take it out of the setting `keep`.");
    }
    return assessment.withColumns(columns);
  }

  /** A method that has learned from another table, and learns nothing from this one. */
  private record Pretrained(String name, FittedImputer fitted) implements Method {
    @Override
    public FittedImputer fit(Table ignored, Context context) {
      return fitted;
    }
  }

  /** A method that answers with its draws. */
  private record Drawing(Method method) implements Method {
    @Override
    public String name() {
      return method.name();
    }

    @Override
    public FittedImputer fit(Table training, Context context) {
      return method.fit(training, context)::draw;
    }
  }
}
