package io.putback.pipeline;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Journal;
import io.putback.api.OptionException;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.api.internal.FillMode;
import io.putback.evaluation.estimate.ErrorEstimate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A pipeline and what it learns from a training table. It is fitted once, on first need, and is
 * thread-safe. No call changes what a later one returns.
 */
public final class Model {
  private final Pipeline pipeline;
  private final boolean assessing;
  private final Context ofTraining;
  private final TrainingSchema schema;
  private final PipelineRules rules;
  private final TrainingProfile profile;
  private final Deferred<ModelFit> fit;
  private final boolean loaded;

  private Model(
      Pipeline pipeline,
      boolean assessing,
      Context ofTraining,
      TrainingSchema schema,
      PipelineRules rules,
      TrainingProfile profile,
      Deferred<ModelFit> fit,
      boolean loaded) {
    this.pipeline = pipeline;
    this.assessing = assessing;
    this.ofTraining = ofTraining;
    this.schema = schema;
    this.rules = rules;
    this.profile = profile;
    this.fit = fit;
    this.loaded = loaded;
  }

  /** {@code sums} are those of a larger table that {@code training} is a sample of, or none. */
  static Model of(
      Pipeline pipeline, Table training, double[] sums, boolean assessing, Context context) {
    TrainingSchema schema = pipeline.schema(training, context);
    PipelineRules rules = pipeline.rules(training, schema, context);
    return new Model(
        pipeline,
        assessing,
        context,
        schema,
        rules,
        TrainingProfile.of(training, schema.columns(), pipeline.roles().columns()),
        Deferred.of(
            call ->
                ModelFit.learn(
                    pipeline, training, sums, schema, rules, call.withSeed(context.seed()))),
        false);
  }

  static Model restore(Pipeline pipeline, State state, Context context) {
    Context ofTraining = context.withSeed(state.get("seed", Long.class));
    TrainingSchema schema = state.get("schema", TrainingSchema.class);
    PipelineRules rules = PipelineRules.restore(state.get("rules", State.class), schema);
    ModelFit fit =
        ModelFit.restore(state.get("fit", State.class), pipeline, schema, rules, ofTraining);
    return new Model(
        pipeline,
        fit.errors().isPresent(),
        ofTraining,
        schema,
        rules,
        state.get("profile", TrainingProfile.class),
        // As after training, the first call that needs the fit hears what was said of it.
        Deferred.of(
            call -> {
              fit.messages().tell(call.listener());
              return fit;
            }),
        true);
  }

  /**
   * Learns all that was left for later, and gives it as {@link Pipeline#load} takes it.
   *
   * @param draws whether the loaded model must be able to draw
   * @throws OptionException if the method comes from no catalogue, and cannot save its state
   */
  public State save(boolean draws, Context context) {
    State learned =
        fit.get(context)
            .save(draws, assessing, context.withSeed(seed()))
            .orElseThrow(
                () ->
                    new OptionException(
                        "The method "
                            + pipeline.name()
                            + " cannot be saved; make it a plugin, or give its fitted imputer a save method."));
    return State.of("seed", seed())
        .with("schema", schema)
        .with("rules", rules.save())
        .with("profile", profile)
        .with("fit", learned);
  }

  /** This model, filling without an error estimate. */
  public Model withoutAssessment() {
    return new Model(pipeline, false, ofTraining, schema, rules, profile, fit, loaded);
  }

  /** The columns that it learns from, with no rows. A table to fill must have them. */
  public Table columns() {
    return schema.columns();
  }

  /** The rules that its fills keep. */
  public List<TableRule> rules() {
    return rules.listed();
  }

  /** The seed of training. */
  public long seed() {
    return ofTraining.seed();
  }

  /** The number of rows that it learns from. */
  public int trainingRows() {
    return profile.rows();
  }

  /**
   * By column, the RMSE or the share of wrong labels in training cells that were put back; empty
   * with no error estimate.
   */
  public Map<String, Double> errors(Context context) {
    return assessing ? fit.get(context).estimator(context).putBackErrors(context) : Map.of();
  }

  /** The warnings of the fit. */
  public List<String> warnings(Context context) {
    return fit.get(context).messages().warnings();
  }

  /**
   * Fills a table that has the training table's columns with best guesses. A row's fills do not
   * depend on the other rows, unless the pipeline has a time or a unit.
   */
  public Imputation impute(Table table) {
    return impute(table, ofTraining);
  }

  /**
   * Like {@link #impute(Table)}, with this call's own threads and listener. What is learned follows
   * the seed of training, whichever call comes first.
   */
  public Imputation impute(Table table, Context context) {
    Journal journal = new Journal(context.listener());
    Table conformed = conform(table, journal);
    Table usable = conformed.select(schema.columns().names());
    if (usable.missingCount() == 0) {
      return untouched(conformed, journal);
    }
    ModelFit learned = fit.get(context);
    Context filling = context.withListener(journal);
    Fills fills = learned.imputer().applyToConformed(FillMode.GUESS, conformed, filling);
    Fills kept = KeptColumns.withheld(conformed, fills, pipeline.kept());
    learned.uninformed().warn(usable, kept.table(), journal);
    Deferred<ErrorEstimate> estimate =
        Deferred.of(
            call -> assessing ? learned.estimate(conformed, fills, call) : ErrorEstimate.none());
    if (!loaded) {
      // Learning belongs in the call. A loaded model learns nothing, so it judges only if asked.
      Objects.requireNonNull(estimate.get(filling));
    }
    return result(conformed, kept, () -> estimate.get(filling), learned, journal);
  }

  /**
   * Fills a table {@code count} times with plausible random values, which keep spread and
   * correlations. The completions differ by the method's uncertainty too, so their analyses can be
   * pooled. They carry no error estimate, which describes best guesses.
   */
  public List<Imputation> draw(Table table, int count) {
    return draw(table, count, ofTraining);
  }

  /** Like {@link #draw(Table, int)}, with this call's own seed, threads and listener. */
  public List<Imputation> draw(Table table, int count, Context context) {
    if (count < 1) {
      throw new OptionException("The number of imputations must be at least 1, not " + count + ".");
    }
    Journal journal = new Journal(context.listener());
    Table conformed = conform(table, journal);
    if (conformed.select(schema.columns().names()).missingCount() == 0) {
      return Collections.nCopies(count, untouched(conformed, journal));
    }
    ModelFit learned = fit.get(context);
    Context drawing = context.withListener(journal).derive("draws");
    return context
        .map(
            count,
            i -> learned.imputer().applyToConformed(FillMode.DRAW, conformed, drawing.derive(i)))
        .stream()
        .map(fills -> KeptColumns.withheld(conformed, fills, pipeline.kept()))
        .map(fills -> result(conformed, fills, ErrorEstimate::none, learned, journal))
        .toList();
  }

  private Table conform(Table table, Journal journal) {
    Table conformed = schema.conform(table);
    profile.warnOfSkipped(conformed, schema.columns(), pipeline.kept(), journal);
    return conformed;
  }

  private Imputation result(
      Table table,
      Fills fills,
      Supplier<ErrorEstimate> estimate,
      ModelFit learned,
      Journal journal) {
    return new Imputation(
        table,
        fills,
        estimate,
        Drift.of(profile, table),
        schema,
        rules.listed(),
        pipeline.roles(),
        learned.imputer()::blend,
        List.of(learned.messages()),
        journal);
  }

  /** A table with nothing to fill needs no fit. */
  private Imputation untouched(Table table, Journal journal) {
    return new Imputation(
        table,
        Fills.of(table).build(),
        ErrorEstimate::none,
        Drift.of(profile, table),
        schema,
        rules.listed(),
        pipeline.roles(),
        column -> Map.of(),
        List.of(),
        journal);
  }
}
