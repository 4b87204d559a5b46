package io.putback.spark;

import io.putback.api.Catalogue;
import io.putback.api.OptionException;
import java.util.List;
import java.util.Locale;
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
 * are likely to be. It holds real rows of the training table.
 */
public final class PutbackModel extends Model<PutbackModel> implements MLWritable {
  private static final long serialVersionUID = 1;
  private static final StructType ERRORS =
      StructType.fromDDL(
          "group string, column string, expected double, lower double, upper double, baseline double, verdict string");

  private final String uid;
  private final String json;
  private final @Nullable Dataset<Row> groups;
  private transient @Nullable Learned learned;
  private transient @Nullable Sent sent;

  private record Sent(SparkSession spark, Broadcast<Shared> shared) {}

  PutbackModel(String uid, Learned learned, @Nullable Dataset<Row> groups) {
    this.uid = uid;
    this.json = Learned.json(learned);
    this.learned = learned;
    this.groups = groups;
  }

  public static MLReader<PutbackModel> read() {
    return new SavedModel.Reader();
  }

  public static PutbackModel load(String path) {
    return read().load(path);
  }

  @Override
  public String uid() {
    return uid;
  }

  /** The columns that are filled. */
  public List<String> columns() {
    return learned().overall().features().stream().map(Feature::name).toList();
  }

  /** Whether the overall fit learned from every row, and not just from a sample. */
  public boolean isExact() {
    Fit fit = learned().overall();
    return fit.sums().length > 0 || fit.sample().get(0).cells().length >= fit.rows();
  }

  /** Fallbacks, skipped columns and fits that did not converge, as sentences. */
  public List<String> warnings() {
    return List.copyOf(learned().overall().warnings());
  }

  /**
   * The put-back estimate of each column that had holes: {@code group} (null for the overall fit),
   * {@code column}, the {@code expected} error, the {@code lower} and {@code upper} ends of its 90%
   * range, the {@code baseline} error of the mean or mode, and a {@code verdict}. An error is a
   * root mean square (in days, for dates) or a share of wrong labels.
   */
  public Dataset<Row> errors() {
    SparkSession spark = groups == null ? SparkSession.active() : groups.sparkSession();
    Dataset<Row> overall = spark.createDataFrame(errors(null, learned().overall()), ERRORS);
    FlatMapFunction<Row, Row> each =
        group -> errors(group.getString(0), Groups.fitIn(group)).iterator();
    return groups == null ? overall : overall.union(groups.flatMap(each, Encoders.row(ERRORS)));
  }

  private static List<Row> errors(@Nullable String group, Fit fit) {
    return fit.errors().stream()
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
    int width = transformSchema(table.schema()).size();
    Filling filling =
        new Filling(shared(table.sparkSession()), learned().overall().features(), width);
    String groupCol = learned().groupCol();
    return groups == null || groupCol == null
        ? filling.fill(new Frame(table))
        : filling.fill(new Frame(table), groupCol, groups);
  }

  /**
   * The same schema, since holes are filled in place.
   *
   * @throws OptionException naming a column that is lacking or of another kind, or a method that is
   *     not on the class path
   */
  @Override
  public StructType transformSchema(StructType schema) {
    Catalogue.load().method(learned().recipe().method());
    for (Feature feature : learned().overall().features()) {
      if (!Feature.in(schema, feature.name(), "input column").equals(feature)) {
        throw new OptionException(
            "Column '"
                + feature.name()
                + "' held a "
                + feature.kind().name().toLowerCase(Locale.ROOT)
                + " in the training table but is of type "
                + schema.apply(feature.name()).dataType().simpleString()
                + " here; cast it.");
      }
    }
    String groupCol = learned().groupCol();
    if (groupCol != null) {
      Feature.in(schema, groupCol, "group column");
    }
    return schema;
  }

  @Override
  public PutbackModel copy(ParamMap extra) {
    return new PutbackModel(uid, learned(), groups).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new SavedModel.Writer(this, json, groups);
  }

  private synchronized Learned learned() {
    if (learned == null) {
      learned = Learned.read(json, Learned.class);
    }
    return learned;
  }

  /** One broadcast serves every table, so that an executor fits once. */
  private synchronized Broadcast<Shared> shared(SparkSession spark) {
    if (sent == null || !sent.spark().sparkContext().equals(spark.sparkContext())) {
      sent = new Sent(spark, Shared.broadcast(spark, learned()));
    }
    return sent.shared();
  }
}
