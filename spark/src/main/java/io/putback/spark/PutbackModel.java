package io.putback.spark;

import io.putback.api.Catalogue;
import io.putback.api.OptionException;
import io.putback.workflow.SavedModel;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Fills the holes of any table that has the training table's columns, and says how wrong the fills
 * are likely to be. Of its parameters, only those with a setter here change a fill; the others
 * record how it was fitted.
 */
public final class PutbackModel extends Model<PutbackModel> implements PutbackParams, MLWritable {
  private static final long serialVersionUID = 2;
  private static final StructType ERRORS =
      StructType.fromDDL(
          "group string, column string, expected double, lower double, upper double, baseline double, verdict string");

  private final String uid;
  private final TrainedModel overall;
  private final @Nullable GroupModels groups;
  private transient @Nullable SavedModel opened;
  private transient @Nullable Sent sent;

  /** One broadcast serves every table, so that an executor opens the model once. */
  private record Sent(
      SparkContext spark, Broadcast<OncePerJvm<LoadedModels>> model, FillWarnings warnings) {}

  PutbackModel(String uid, TrainedModel overall, @Nullable GroupModels groups) {
    this.uid = uid;
    this.overall = overall;
    this.groups = groups;
    new StageSettings(this).setDefaults();
  }

  /**
   * For a model that no stage handed its parameters. It gives best guesses until told otherwise.
   */
  PutbackModel withParamsOfItsRecipe() {
    Recipe recipe = opened().recipe();
    set(
        recipe(),
        recipe
            .without(FillSettings.TRAIN)
            .without(FillSettings.DRAW)
            .without(FillSettings.IMPUTATIONS)
            .toml());
    set(method(), recipe.method());
    set(seed(), recipe.get(FillSettings.SEED).orElse(0L));
    set(rounding(), recipe.isOn(FillSettings.ROUNDING));
    set(estimate(), recipe.isOn(FillSettings.ASSESS));
    if (groups != null) {
      set(groupCol(), groups.column());
    }
    return this;
  }

  public static MLReader<PutbackModel> read() {
    return new ModelFolder.Reader();
  }

  /**
   * Opens a folder that {@link #save} wrote, or a model file from the command line or the library.
   */
  public static PutbackModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  public PutbackModel setDraw(boolean value) {
    set(draw(), value);
    return this;
  }

  public PutbackModel setImputations(int value) {
    set(imputations(), value);
    return this;
  }

  public PutbackModel setIntervals(boolean value) {
    set(intervals(), value);
    return this;
  }

  /** The seed of draws. */
  public PutbackModel setSeed(long value) {
    set(seed(), value);
    return this;
  }

  /** The columns that are learned from and filled. */
  public List<String> columns() {
    return opened().model().columns().names();
  }

  /** Whether the overall fit learned from every row, and not just from a sample. */
  public boolean isExact() {
    return overall.outline().exact();
  }

  /** The fit's fallbacks, skipped columns and failures to converge, as sentences. */
  public List<String> warnings() {
    return List.copyOf(overall.outline().warnings());
  }

  /**
   * The warnings of the fills that have run so far, such as of rows that are unlike the training
   * table's. Their figures are those of one batch of rows.
   */
  public synchronized List<String> fillWarnings() {
    return sent == null ? List.of() : sent.warnings().value();
  }

  /**
   * The put-back estimate of each column that had holes: {@code group} (null for the overall fit),
   * {@code column}, the {@code expected} error, the {@code lower} and {@code upper} ends of its 90%
   * range, the {@code baseline} error of the mean or mode, and a {@code verdict}. An error is a
   * root mean square (in days, for dates) or a share of wrong labels.
   */
  public Dataset<Row> errors() {
    SparkSession spark = groups == null ? SparkSession.active() : groups.rows().sparkSession();
    Dataset<Row> ofAll = spark.createDataFrame(errors(null, overall.outline()), ERRORS);
    FlatMapFunction<Row, Row> each =
        group -> errors(group.getString(0), GroupModels.outline(group)).iterator();
    return groups == null
        ? ofAll
        : ofAll.union(groups.outlines().flatMap(each, Encoders.row(ERRORS)));
  }

  private static List<Row> errors(@Nullable String group, TrainedModel.Outline outline) {
    return outline.errors().stream()
        .map(
            error ->
                RowFactory.create(
                    group,
                    error.column(),
                    error.expected(),
                    error.lower(),
                    error.upper(),
                    error.baseline(),
                    error.verdict()))
        .toList();
  }

  @Override
  public Dataset<Row> transform(Dataset<?> table) {
    Recipe recipe = opened().recipe();
    SchemaColumns schema = new SchemaColumns(table.schema(), recipe);
    List<InputColumn> inputs = schema.matching(opened().model().columns());
    InputColumn group = group(schema);
    FillOutput output = output();
    FillPlan plan =
        new FillPlan(
            table,
            inputs,
            recipe.roles(),
            output,
            output.schema(schema, FillPlan.fillable(inputs, recipe.roles())));
    Dataset<Row> arranged = plan.arranged(groups, group);
    Sent shared = sentTo(table.sparkSession().sparkContext());
    Broadcast<OncePerJvm<LoadedModels>> streamed =
        groups != null && group != null && table.isStreaming()
            ? broadcast(shared.spark(), groups.collected(group))
            : null;
    return plan.filled(
        arranged,
        new PartitionFiller(
            shared.model(),
            groups != null,
            streamed,
            inputs,
            table.schema().size(),
            !recipe.roles().isEmpty(),
            output,
            shared.warnings()));
  }

  /**
   * The same schema, since holes are filled in place, and then any columns for intervals or for the
   * number of the imputation.
   *
   * @throws OptionException naming a column that is lacking or of another kind
   */
  @Override
  public StructType transformSchema(StructType schema) {
    Recipe recipe = opened().recipe();
    SchemaColumns columns = new SchemaColumns(schema, recipe);
    List<InputColumn> inputs = columns.matching(opened().model().columns());
    group(columns);
    return output().schema(columns, FillPlan.fillable(inputs, recipe.roles()));
  }

  private @Nullable InputColumn group(SchemaColumns schema) {
    return groups == null ? null : schema.find(groups.column(), "group column");
  }

  private FillOutput output() {
    FillOutput output = new StageSettings(this).output();
    if (output.draws() && groups != null && !groups.draws()) {
      throw new OptionException(
          "This model's groups were fitted for best guesses alone; fit it again with the setting `draw`.");
    }
    return output;
  }

  @Override
  public PutbackModel copy(ParamMap extra) {
    return copyValues(new PutbackModel(uid, overall, groups), extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new ModelFolder.Writer(this, overall, groups);
  }

  private synchronized SavedModel opened() {
    if (opened == null) {
      opened =
          SavedModel.read(
              Objects.requireNonNull(overall.file()), Catalogue.load(), RunContexts.ofDriver(0));
    }
    return opened;
  }

  private synchronized Sent sentTo(SparkContext spark) {
    if (sent == null || !sent.spark().equals(spark)) {
      FillWarnings warnings = new FillWarnings();
      spark.register(warnings);
      sent =
          new Sent(
              spark,
              broadcast(
                  spark, Map.of(PartitionFiller.ALL_ROWS, Objects.requireNonNull(overall.file()))),
              warnings);
    }
    return sent;
  }

  private static Broadcast<OncePerJvm<LoadedModels>> broadcast(
      SparkContext spark, Map<String, byte[]> files) {
    return OncePerJvm.broadcast(spark, () -> new LoadedModels(files));
  }
}
