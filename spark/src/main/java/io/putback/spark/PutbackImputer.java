package io.putback.spark;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.OptionException;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/**
 * A Spark ML stage that learns to fill a table's holes, null and NaN alike, by any method.
 *
 * <pre>{@code
 * PutbackModel model = new PutbackImputer().setMethod("em").setExcludedCols("id").fit(table);
 * Dataset<Row> filled = model.transform(table);
 * }</pre>
 */
public final class PutbackImputer extends Estimator<PutbackModel>
    implements PutbackParams, DefaultParamsWritable {
  private static final long serialVersionUID = 2;

  private final String uid;

  public PutbackImputer() {
    this(Identifiable.randomUID("putback"));
  }

  public PutbackImputer(String uid) {
    this.uid = uid;
    new StageSettings(this).setDefaults();
  }

  public static MLReader<PutbackImputer> read() {
    return new DefaultParamsReadable<PutbackImputer>() {}.read();
  }

  public static PutbackImputer load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  // Released programs link to these as members of this class.

  @Override
  public Param<String> method() {
    return PutbackParams.super.method();
  }

  @Override
  public StringArrayParam inputCols() {
    return PutbackParams.super.inputCols();
  }

  @Override
  public StringArrayParam excludedCols() {
    return PutbackParams.super.excludedCols();
  }

  @Override
  public Param<String> groupCol() {
    return PutbackParams.super.groupCol();
  }

  @Override
  public IntParam sampleSize() {
    return PutbackParams.super.sampleSize();
  }

  @Override
  public IntParam maxLabels() {
    return PutbackParams.super.maxLabels();
  }

  @Override
  public LongParam seed() {
    return PutbackParams.super.seed();
  }

  @Override
  public BooleanParam rounding() {
    return PutbackParams.super.rounding();
  }

  @Override
  public BooleanParam estimate() {
    return PutbackParams.super.estimate();
  }

  public PutbackImputer setMethod(String value) {
    set(method(), value);
    return this;
  }

  /** Takes the text of a recipe file, or of {@link Recipe#toml}. */
  public PutbackImputer setRecipe(String value) {
    set(recipe(), value);
    return this;
  }

  public PutbackImputer setInputCols(String... value) {
    set(inputCols(), value.clone());
    return this;
  }

  public PutbackImputer setExcludedCols(String... value) {
    set(excludedCols(), value.clone());
    return this;
  }

  public PutbackImputer setGroupCol(String value) {
    set(groupCol(), value);
    return this;
  }

  public PutbackImputer setSampleSize(int value) {
    set(sampleSize(), value);
    return this;
  }

  public PutbackImputer setMaxLabels(int value) {
    set(maxLabels(), value);
    return this;
  }

  public PutbackImputer setSeed(long value) {
    set(seed(), value);
    return this;
  }

  public PutbackImputer setRounding(boolean value) {
    set(rounding(), value);
    return this;
  }

  public PutbackImputer setEstimate(boolean value) {
    set(estimate(), value);
    return this;
  }

  public PutbackImputer setSkipping(boolean value) {
    set(skipping(), value);
    return this;
  }

  public PutbackImputer setDraw(boolean value) {
    set(draw(), value);
    return this;
  }

  public PutbackImputer setImputations(int value) {
    set(imputations(), value);
    return this;
  }

  public PutbackImputer setIntervals(boolean value) {
    set(intervals(), value);
    return this;
  }

  @Override
  public PutbackModel fit(Dataset<?> table) {
    transformSchema(table.schema());
    if (table.isStreaming()) {
      throw new OptionException(
          "A stream cannot be learned from; fit on a table, and fill the stream with the model.");
    }
    StageSettings settings = new StageSettings(this);
    SchemaColumns schema =
        new SchemaColumns(table.schema(), settings.recipe()).withRolesAsSpelled();
    SampleTraining training = training(settings, schema);
    Optional<InputColumn> group =
        settings.groupCol().map(name -> schema.find(name, "group column"));
    TrainedModel overall =
        new OverallTraining(training, !settings.inputCols().isEmpty(), group.map(InputColumn::name))
            .fit(table);
    GroupModels groups = null;
    if (group.isPresent()) {
      List<InputColumn> within =
          within(group.get(), training, new PutbackModel(uid, overall, null).columns());
      groups =
          GroupModels.fit(table, training.with(within), group.get(), settings.output().draws());
      overall = overall.withWarnings(groups.warnings());
    }
    overall.outline().warnings().forEach(LoggerFactory.getLogger(PutbackImputer.class)::warn);
    ParamMap chosen = ParamMap.empty().put(method(), schema.recipe().method());
    return copyValues(new PutbackModel(uid, overall, groups), chosen).setParent(this);
  }

  private static SampleTraining training(StageSettings settings, SchemaColumns schema) {
    List<InputColumn> inputs = schema.toLearnFrom(settings.inputCols(), settings.excludedCols());
    Map<String, SampleTraining.Scale> scales = new HashMap<>();
    inputs.forEach(input -> scales.put(input.name(), schema.scale(input)));
    Recipe recipe = schema.recipe().with(FillSettings.METHOD, schema.recipe().method());
    return new SampleTraining(
        recipe.toml(),
        settings.sampleSize(inputs.size()),
        settings.maxLabels(),
        settings.skipping(),
        inputs,
        scales);
  }

  /** The group's own column teaches nothing within it, but the recipe may need it. */
  private static List<InputColumn> within(
      InputColumn group, SampleTraining training, List<String> usable) {
    Recipe recipe = training.recipe();
    boolean needed =
        recipe.changes(FillSettings.RULE) || recipe.roles().columns().contains(group.name());
    return training.inputs().stream()
        .filter(
            input ->
                usable.contains(input.name()) && (needed || input.position() != group.position()))
        .toList();
  }

  /**
   * The same schema, since holes are filled in place, and then any columns for intervals or for the
   * number of the imputation.
   *
   * @throws OptionException naming a method, a parameter or a column that cannot be used
   */
  @Override
  public StructType transformSchema(StructType schema) {
    StageSettings settings = new StageSettings(this);
    SchemaColumns columns = new SchemaColumns(schema, settings.recipe()).withRolesAsSpelled();
    Recipe recipe = columns.recipe();
    Catalogue catalogue = Catalogue.load();
    Stream.concat(
            Stream.of(recipe.method()),
            recipe.get(FillSettings.METHOD_FOR).orElse(Map.of()).values().stream())
        .forEach(
            spec -> {
              if (catalogue.method(spec).abilities().contains(Ability.ROW_ORDER)
                  && recipe.roles().time().isEmpty()) {
                throw new OptionException(
                    spec
                        + " fills rows in their order, and a Spark table has none; give the setting `time`.");
              }
            });
    settings.groupCol().ifPresent(name -> columns.find(name, "group column"));
    List<InputColumn> inputs = columns.toLearnFrom(settings.inputCols(), settings.excludedCols());
    return settings.output().schema(columns, FillPlan.fillable(inputs, recipe.roles()));
  }

  @Override
  public PutbackImputer copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
