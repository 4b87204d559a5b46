package io.putback.pipeline;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Roles;
import io.putback.api.State;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.evaluation.draws.Draws;
import io.putback.rules.RuleOptions;
import io.putback.rules.language.Rule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method with everything around it: bounds, rounding, groups, transforms and the error estimate.
 * It is immutable.
 *
 * <pre>{@code
 * TableFile file = TableFile.read(Path.of("penguins.csv"));
 * Imputation result = Pipeline.of("auto").impute(file.table());
 * file.write(result.table(), Path.of("filled.csv"));
 * }</pre>
 */
public final class Pipeline implements Method {
  private final Method method;
  private final Options options;

  /** Changed only by {@link #with}, before the pipeline that holds it is made. */
  private static final class Options {
    private final Map<String, Bounds> bounds = new TreeMap<>();
    private final Map<String, Transform> transforms = new TreeMap<>();
    private final Map<String, Method> methods = new TreeMap<>();
    private final Set<String> kept = new TreeSet<>();
    private final Set<String> intact = new TreeSet<>();
    private Shifts shifts = Shifts.NONE;
    private @Nullable String groups;
    private double outlierScore = Double.POSITIVE_INFINITY;
    private SeriesOptions series = SeriesOptions.USUAL;
    private RuleOptions rules = RuleOptions.USUAL;
    private boolean rounding = true;
    private boolean assessing = true;
  }

  private Pipeline(Method method, Options options) {
    this.method = method;
    this.options = options;
  }

  /** A pipeline around the method that a spec names, such as {@code knn:k=5}. */
  public static Pipeline of(String spec) {
    return of(Catalogue.load().method(spec));
  }

  /** A pipeline around any method, such as one from a catalogue with plugins. */
  public static Pipeline of(Method method) {
    return new Pipeline(method, new Options());
  }

  private Pipeline with(Consumer<Options> change) {
    Options copy = new Options();
    copy.bounds.putAll(options.bounds);
    copy.transforms.putAll(options.transforms);
    copy.methods.putAll(options.methods);
    copy.kept.addAll(options.kept);
    copy.intact.addAll(options.intact);
    copy.shifts = options.shifts;
    copy.groups = options.groups;
    copy.rules = options.rules;
    copy.series = options.series;
    copy.outlierScore = options.outlierScore;
    copy.rounding = options.rounding;
    copy.assessing = options.assessing;
    change.accept(copy);
    return new Pipeline(method, copy);
  }

  /**
   * Keeps a column's fills within bounds; an infinite end is open. By default a column that is
   * never negative gets no negative fill.
   */
  public Pipeline withBounds(String column, double low, double high) {
    if (!(low <= high) || low == Double.POSITIVE_INFINITY || high == Double.NEGATIVE_INFINITY) {
      throw new OptionException(
          "The lower bound of '" + column + "' must not be above its upper bound.");
    }
    return with(copy -> copy.bounds.put(column, new Bounds(low, high)));
  }

  /** Whether fills are rounded as their column's known cells are, which is the default. */
  public Pipeline withRounding(boolean rounding) {
    return with(copy -> copy.rounding = rounding);
  }

  /**
   * Fills each group of rows from its own rows. A group that is too small falls back to all rows,
   * with a warning.
   */
  public Pipeline withGroups(String column) {
    return with(copy -> copy.groups = column);
  }

  /**
   * Orders the rows by a column of dates or numbers, so that they are no longer independent. The
   * empty name says that there is no time, so that none is looked for.
   */
  public Pipeline withTime(String column) {
    return with(copy -> copy.series = copy.series.withTime(column));
  }

  /**
   * Takes rows with one value in a column for one subject, site or cluster. The empty name says
   * that there is no unit, so that none is looked for.
   */
  public Pipeline withUnit(String column) {
    return with(copy -> copy.series = copy.series.withUnit(column));
  }

  /** Leaves runs of more than this many missing times empty. */
  public Pipeline withMaxGap(int times) {
    return with(copy -> copy.series = copy.series.withMaxGap(times));
  }

  /**
   * This pipeline with the time and the unit that a table shows, where none is given. {@link
   * #impute} does this itself; {@link #train} and {@link #fit} use only those that are given.
   */
  public Pipeline withRolesOf(Table table) {
    return options.rules.discovery() ? with(copy -> copy.series = copy.series.found(table)) : this;
  }

  /** The time and the unit that are in force. */
  public Roles roles() {
    return options.series.roles();
  }

  /** Whether a row's fills depend on that row alone, so that a table can be filled in parts. */
  public boolean fillsRowsAlone() {
    return roles().isEmpty() && !takesRowOrder();
  }

  /** Like any method, a pipeline takes roles from its context, unless it has its own. */
  private Pipeline withRolesIn(Context context) {
    Roles given = context.roles();
    return given.isEmpty() || !roles().isEmpty()
        ? this
        : withTime(given.time().orElse("")).withUnit(given.unit().orElse(""));
  }

  private boolean takesRowOrder() {
    return Stream.concat(Stream.of(method), options.methods.values().stream())
        .anyMatch(each -> each.abilities().contains(Ability.ROW_ORDER));
  }

  /**
   * Has the fills keep a rule, such as {@code total = a + b} or {@code if smoker = 'no' then skip
   * cigarettes}.
   *
   * @throws OptionException if it cannot be read; one that the table contradicts is refused in
   *     training
   */
  public Pipeline withRule(String rule) {
    return with(copy -> copy.rules = copy.rules.with(rule));
  }

  /** Does not use this rule if it is found. */
  public Pipeline withoutRule(String rule) {
    return with(copy -> copy.rules = copy.rules.without(rule));
  }

  /** Whether rules, a time and a unit are looked for, which is the default. */
  public Pipeline withDiscovery(boolean discovery) {
    return with(copy -> copy.rules = copy.rules.withDiscovery(discovery));
  }

  /**
   * Whether blanks that are found not to apply are left blank. By default they are filled, with a
   * warning, so that the table is complete. A rule that is given always leaves its blanks.
   */
  public Pipeline withSkipping(boolean skipping) {
    return with(copy -> copy.rules = copy.rules.withSkipping(skipping));
  }

  /** This pipeline with the rules that a table shows, so that no sample of it is searched again. */
  public Pipeline withRulesOf(Table table, Context context) {
    List<Rule> found = rules(table, schema(table, context), context).found();
    return with(copy -> copy.rules = copy.rules.withFound(found));
  }

  /** The rules that a table's fills would keep. The context is told of the rows that break them. */
  public List<TableRule> rules(Table table, Context context) {
    PipelineRules rules = rules(table, schema(table, context), context);
    rules.ofRows().warnings().forEach(context::warn);
    return rules.listed();
  }

  /** The blanks of a table that its known cells show not to apply, and that would be left. */
  public Cells skipped(Table table, Context context) {
    return rules(table, schema(table, context), context).ofRows().skipped(table);
  }

  PipelineRules rules(Table training, TrainingSchema schema, Context context) {
    Set<String> reserved = new TreeSet<>(options.transforms.keySet());
    reserved.addAll(options.methods.keySet());
    reserved.addAll(options.intact);
    reserved.addAll(options.shifts.deltas().keySet());
    reserved.addAll(options.groups == null ? Set.of() : Set.of(options.groups));
    return PipelineRules.of(training, schema, this, options.rules, reserved, context);
  }

  /** Learns from a column, and leaves its holes. */
  public Pipeline withKept(String column) {
    return with(copy -> copy.kept.add(column));
  }

  /** Fills one column with another method, which also learns from the whole table. */
  public Pipeline withMethodFor(String column, Method other) {
    return with(copy -> copy.methods.put(column, other));
  }

  /** Shows the method a column as it is, whatever the rules, as a formula's columns must be. */
  public Pipeline withIntact(String column) {
    return with(copy -> copy.intact.add(column));
  }

  /**
   * Supposes that a column's missing values are {@code delta} higher than their rows suggest: in
   * days for a date, in ranks for an ordinal, and in log odds for two values.
   */
  public Pipeline withShift(String column, double delta) {
    return with(copy -> copy.shifts = copy.shifts.with(column, delta));
  }

  /** {@link #withShift} for any delta. These pipelines share one fit and its fills. */
  public DoubleFunction<Pipeline> withShifts(String column) {
    Pipeline sharing = with(copy -> copy.shifts = copy.shifts.remembering());
    return delta -> sharing.withShift(column, delta);
  }

  Set<String> kept() {
    return options.kept;
  }

  /** Fills a column on another scale. */
  public Pipeline withTransform(String column, Transform transform) {
    return with(copy -> copy.transforms.put(column, transform));
  }

  /**
   * Learns nothing from cells whose median/MAD score is beyond {@code score}. They stay in the
   * result.
   */
  public Pipeline withOutliers(double score) {
    if (!(score > 0)) {
      throw new OptionException("The outlier score must be above 0, not " + score + ".");
    }
    return with(copy -> copy.outlierScore = score);
  }

  /** Whether {@link #impute} estimates its error, which is the default. */
  public Pipeline withAssessment(boolean assessing) {
    return with(copy -> copy.assessing = assessing);
  }

  /** Fills a table from its own known cells, with seed 0. */
  public Imputation impute(Table table) {
    return impute(table, Context.seeded(0));
  }

  /** Fills a table from its own known cells. */
  public Imputation impute(Table table, Context context) {
    return withRolesOf(table).train(table, context).impute(table);
  }

  /** Learns from one table, to fill others. */
  public Model train(Table training, Context context) {
    return Model.of(withRolesIn(context), training, new double[0], options.assessing, context);
  }

  /** A model from the sums that the {@link #summation} of a sample took of all rows. */
  public Model train(Table sample, double[] sums, Context context) {
    return Model.of(this, sample, sums.clone(), options.assessing, context);
  }

  /** The model that {@link Model#save} gave under this pipeline's settings. Nothing is learned. */
  public Model load(State state, Context context) {
    return Model.restore(this, state, context);
  }

  @Override
  public FittedImputer fit(Table training, Context context) {
    Pipeline pipeline = withRolesIn(context);
    TrainingSchema schema = pipeline.schema(training, context);
    FittedImputer fitted =
        pipeline.fit(training, schema, pipeline.rules(training, schema, context), context);
    return options.kept.isEmpty() ? fitted : new KeptColumns(fitted, options.kept);
  }

  FittedPipeline fit(Table training, TrainingSchema schema, PipelineRules rules, Context context) {
    rules.ofRows().warnings().forEach(context::warn);
    return StrayCells.fit(this, stages(schema, rules), schema, training, context);
  }

  /** The method inside every stage. */
  Method stages(TrainingSchema schema, PipelineRules rules) {
    Method staged =
        options.methods.isEmpty() ? Draws.of(method) : new ColumnMethods(method, options.methods);
    if (!options.transforms.isEmpty() || Double.isFinite(options.outlierScore)) {
      staged =
          new Preprocessing(staged, options.transforms, options.outlierScore, schema.columns());
    }
    if (options.groups != null && schema.columns().has(options.groups)) {
      staged = new Grouping(staged, options.groups, schema.columns().column(options.groups));
    }
    staged = options.shifts.around(staged, schema);
    if (!fillsRowsAlone()) {
      staged =
          SeriesStage.around(
              staged, options.series, rules.ofUnits(), method.abilities(), takesRowOrder());
    }
    return rules.ofRows().around(staged, rules.ofUnits().constants());
  }

  /**
   * There is none with groups, transforms, outliers, kept columns or further methods. The sample
   * settles bounds and rounding, and only the method's own draws are on offer.
   */
  @Override
  public Optional<Summation> summation(Table sample, Context context) {
    if (!takesSums()) {
      return Optional.empty();
    }
    TrainingSchema schema = schema(sample, context);
    return summation(sample, schema, rules(sample, schema, context), context);
  }

  Optional<Summation> summation(
      Table sample, TrainingSchema schema, PipelineRules rules, Context context) {
    return takesSums()
        ? FittedPipeline.summation(this, Draws.of(method), sample, schema, rules, context)
        : Optional.empty();
  }

  private boolean takesSums() {
    return options.groups == null
        && fillsRowsAlone()
        && options.kept.isEmpty()
        && options.methods.isEmpty()
        && options.shifts.deltas().isEmpty()
        && options.transforms.isEmpty()
        && !Double.isFinite(options.outlierScore);
  }

  TrainingSchema schema(Table training, Context context) {
    options.series.check(training, takesRowOrder());
    options.shifts.check(training);
    for (String name : options.bounds.keySet()) {
      requireNumbers(training.column(name), "bounds");
    }
    for (String name : options.transforms.keySet()) {
      requireNumbers(training.column(name), "a transform");
    }
    for (String name : options.kept) {
      if (options.methods.containsKey(training.column(name).name())) {
        throw new OptionException(
            "Column '" + name + "' cannot both keep its holes and have a method; choose one.");
      }
    }
    for (String name : options.methods.keySet()) {
      if (training.column(name).type() == ColumnType.IGNORED
          && training.column(name).knownCount() > 0) {
        throw new OptionException(
            "Column '" + name + "' is ignored, so it cannot have a method; give it a type.");
      }
    }
    TrainingSchema schema = new TrainingSchema(training, options.bounds, options.rounding, context);
    if (options.groups != null && !schema.columns().has(training.column(options.groups).name())) {
      throw new OptionException(
          "Column '"
              + options.groups
              + "' cannot form groups, since it is ignored or empty; make it categorical, or choose another.");
    }
    return schema;
  }

  private static void requireNumbers(Column column, String option) {
    if (column.knownCount() > 0 && (column.hasLabels() || column.type() == ColumnType.IGNORED)) {
      throw new OptionException(
          "Column '"
              + column.name()
              + "' does not hold numbers, so it cannot have "
              + option
              + ".");
    }
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public Set<Ability> abilities() {
    boolean clusters = options.groups == null && method.abilities().contains(Ability.CLUSTERS);
    return clusters
        ? Set.of(Ability.LABELS, Ability.DRAWS, Ability.CLUSTERS)
        : Set.of(Ability.LABELS, Ability.DRAWS);
  }
}
