package io.putback.spark;

import io.putback.api.Catalogue;
import io.putback.api.OptionException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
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
public final class PutbackImputer extends Estimator<PutbackModel> implements DefaultParamsWritable {
  private static final long serialVersionUID = 1;
  private static final int SAMPLE_ROWS = 20_000;
  private static final int SAMPLE_CELLS = 2_000_000;

  private final String uid;
  private final Param<String> method;
  private final StringArrayParam inputCols;
  private final StringArrayParam excludedCols;
  private final Param<String> groupCol;
  private final IntParam sampleSize;
  private final IntParam maxLabels;
  private final LongParam seed;
  private final BooleanParam rounding;
  private final BooleanParam estimate;

  public PutbackImputer() {
    this(Identifiable.randomUID("putback"));
  }

  public PutbackImputer(String uid) {
    this.uid = uid;
    method = new Param<>(uid, "method", "a method's spec, such as knn:k=5", String.class);
    inputCols =
        new StringArrayParam(
            this, "inputCols", "the columns to learn from and to fill; by default all that can be");
    excludedCols =
        new StringArrayParam(this, "excludedCols", "columns that are neither used nor filled");
    groupCol =
        new Param<>(
            uid,
            "groupCol",
            "a column whose groups are each filled from their own rows",
            String.class);
    sampleSize =
        new IntParam(
            this,
            "sampleSize",
            "the rows sampled from the table, and from each group; by default 20,000, or fewer that hold 2,000,000 cells",
            ParamValidators.gtEq(1));
    maxLabels =
        new IntParam(
            this,
            "maxLabels",
            "the most labels that a string column to be filled may have",
            ParamValidators.gtEq(2));
    seed = new LongParam(this, "seed", "the seed of the sample and of the method");
    rounding =
        new BooleanParam(
            this, "rounding", "whether fills are rounded as their column's known cells are");
    estimate = new BooleanParam(this, "estimate", "whether the error of the fills is estimated");
    setDefault(method, "auto");
    setDefault(inputCols, new String[0]);
    setDefault(excludedCols, new String[0]);
    setDefault(maxLabels, 1000);
    setDefault(seed, 0L);
    setDefault(rounding, true);
    setDefault(estimate, true);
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

  public Param<String> method() {
    return method;
  }

  public PutbackImputer setMethod(String value) {
    set(method, value);
    return this;
  }

  public StringArrayParam inputCols() {
    return inputCols;
  }

  public PutbackImputer setInputCols(String... value) {
    set(inputCols, value.clone());
    return this;
  }

  public StringArrayParam excludedCols() {
    return excludedCols;
  }

  public PutbackImputer setExcludedCols(String... value) {
    set(excludedCols, value.clone());
    return this;
  }

  public Param<String> groupCol() {
    return groupCol;
  }

  public PutbackImputer setGroupCol(String value) {
    set(groupCol, value);
    return this;
  }

  public IntParam sampleSize() {
    return sampleSize;
  }

  public PutbackImputer setSampleSize(int value) {
    set(sampleSize, value);
    return this;
  }

  public IntParam maxLabels() {
    return maxLabels;
  }

  public PutbackImputer setMaxLabels(int value) {
    set(maxLabels, value);
    return this;
  }

  public LongParam seed() {
    return seed;
  }

  public PutbackImputer setSeed(long value) {
    set(seed, value);
    return this;
  }

  public BooleanParam rounding() {
    return rounding;
  }

  public PutbackImputer setRounding(boolean value) {
    set(rounding, value);
    return this;
  }

  public BooleanParam estimate() {
    return estimate;
  }

  public PutbackImputer setEstimate(boolean value) {
    set(estimate, value);
    return this;
  }

  @Override
  public PutbackModel fit(Dataset<?> table) {
    List<Feature> features = features(table.schema());
    int size =
        isSet(sampleSize)
            ? (Integer) getOrDefault(sampleSize)
            : Math.max(1, Math.min(SAMPLE_ROWS, SAMPLE_CELLS / features.size()));
    Recipe recipe =
        new Recipe(
            getOrDefault(method),
            (Long) getOrDefault(seed),
            size,
            (Integer) getOrDefault(maxLabels),
            (Boolean) getOrDefault(rounding),
            (Boolean) getOrDefault(estimate));
    String by = isSet(groupCol) ? getOrDefault(groupCol) : null;
    Frame frame = new Frame(table);
    Fit overall =
        new Training(new Learner(recipe, features), getOrDefault(inputCols).length > 0, by)
            .fit(frame);
    Dataset<Row> groups = null;
    if (by != null) {
      List<Feature> within =
          overall.features().stream().filter(feature -> !feature.name().equals(by)).toList();
      groups = Groups.fit(frame, new Learner(recipe, within), by);
      overall =
          new Fit(
              overall.rows(),
              overall.sample(),
              overall.sums(),
              overall.errors(),
              Stream.concat(overall.warnings().stream(), Groups.warnings(groups, by).stream())
                  .toList());
    }
    overall.warnings().forEach(LoggerFactory.getLogger(PutbackImputer.class)::warn);
    return new PutbackModel(uid, Learned.of(recipe, by, overall), groups).setParent(this);
  }

  /**
   * The same schema, since holes are filled in place.
   *
   * @throws OptionException naming a method, a parameter or a column that cannot be used
   */
  @Override
  public StructType transformSchema(StructType schema) {
    features(schema);
    return schema;
  }

  @Override
  public PutbackImputer copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  private List<Feature> features(StructType schema) {
    Catalogue.load().method(getOrDefault(method));
    if (isSet(groupCol)) {
      Feature.in(schema, getOrDefault(groupCol), "group column");
    }
    List<String> all = List.of(schema.fieldNames());
    List<String> excluded = List.of(getOrDefault(excludedCols));
    for (String name : excluded) {
      if (!all.contains(name)) {
        throw OptionException.unknown("excluded column", name, all);
      }
    }
    Stream<String> chosen =
        getOrDefault(inputCols).length > 0
            ? Stream.of(getOrDefault(inputCols))
            : Stream.of(schema.fields())
                .filter(field -> Kind.of(field.dataType()).isPresent())
                .map(StructField::name);
    List<Feature> features =
        chosen
            .distinct()
            .filter(name -> !excluded.contains(name))
            .map(name -> Feature.in(schema, name, "input column"))
            .toList();
    if (features.isEmpty()) {
      throw new OptionException("No numeric, string, boolean or date column is left to fill.");
    }
    return features;
  }
}
