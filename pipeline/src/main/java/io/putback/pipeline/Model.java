package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Journal;
import io.putback.api.Listener;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.evaluation.estimate.ErrorEstimate;
import io.putback.evaluation.estimate.ErrorModels;
import io.putback.evaluation.estimate.GapErrors;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline and its training table. It is fitted once, on first need, and is thread-safe. No call
 * changes what a later one returns.
 */
public final class Model {
  private final Pipeline pipeline;
  private final Table training;
  private final boolean assessing;
  private final Context ofTraining;
  private final TrainingSchema schema;
  private final PipelineRules rules;
  private @Nullable Fit fit;

  /** What was learned, and what was said meanwhile. */
  private record Fit(
      FittedPipeline imputer,
      ErrorModels errors,
      GapErrors gapErrors,
      UninformedFills uninformed,
      Journal journal) {}

  Model(Pipeline pipeline, Table training, boolean assessing, Context context) {
    this.pipeline = pipeline;
    this.training = training;
    this.assessing = assessing;
    this.ofTraining = context;
    this.schema = pipeline.schema(training, context);
    this.rules = pipeline.rules(training, schema, context);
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
    Table conformed = schema.conform(table);
    warnOfSkipped(conformed, journal);
    if (conformed.select(schema.columns().names()).missingCount() == 0) {
      return untouched(conformed, journal);
    }
    Fit fit = fit(context);
    Context filling = context.withListener(journal);
    Fills fills = fit.imputer.applyToConformed(FillMode.GUESS, conformed, filling);
    Fills kept = KeptColumns.withheld(conformed, fills, pipeline.kept());
    fit.uninformed.warn(conformed.select(schema.columns().names()), kept.table(), journal);
    Table seen = assessing ? fit.imputer.asSeen(conformed, filling) : conformed;
    ErrorEstimate estimate =
        !assessing
            ? ErrorEstimate.none()
            : pipeline.fillsRowsAlone()
                ? fit.errors.estimate(seen, fills, filling)
                : fit.gapErrors.estimate(seen, fills, filling);
    return new Imputation(
        conformed,
        kept,
        estimate,
        schema,
        rules.listed(),
        fit.imputer::blend,
        List.of(fit.journal, journal));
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
    Table conformed = schema.conform(table);
    warnOfSkipped(conformed, journal);
    if (conformed.select(schema.columns().names()).missingCount() == 0) {
      return Collections.nCopies(count, untouched(conformed, journal));
    }
    Fit fit = fit(context);
    Context drawing = context.withListener(journal).derive("draws");
    return context
        .map(count, i -> fit.imputer.applyToConformed(FillMode.DRAW, conformed, drawing.derive(i)))
        .stream()
        .map(
            fills ->
                new Imputation(
                    conformed,
                    KeptColumns.withheld(conformed, fills, pipeline.kept()),
                    ErrorEstimate.none(),
                    schema,
                    rules.listed(),
                    fit.imputer::blend,
                    List.of(fit.journal, journal)))
        .toList();
  }

  /** A table with nothing to fill needs no fit. */
  private Imputation untouched(Table table, Journal journal) {
    return new Imputation(
        table,
        Fills.of(table).build(),
        ErrorEstimate.none(),
        schema,
        rules.listed(),
        column -> Map.of(),
        List.of(journal));
  }

  private synchronized Fit fit(Context call) {
    if (fit == null) {
      Journal heard = new Journal(call.listener());
      FittedPipeline imputer =
          pipeline.fit(
              training, schema, rules, call.withSeed(ofTraining.seed()).withListener(heard));
      // Which columns exist and how they are written is no part of a guess.
      Method refit = (rows, refitting) -> pipeline.fit(rows, schema, rules, refitting);
      Table seen =
          imputer.named() == 0
              ? training
              : imputer.asSeen(training, call.withSeed(ofTraining.seed()));
      Table usable = seen.select(schema.columns().names());
      fit =
          new Fit(
              imputer,
              new ErrorModels(refit, imputer, usable, ofTraining.seed()),
              new GapErrors(refit, imputer, usable, pipeline.roles(), ofTraining.seed()),
              UninformedFills.of(usable, pipeline.fillsRowsAlone()),
              new Journal());
      Imputation.replay(heard, fit.journal);
    }
    return fit;
  }

  private void warnOfSkipped(Table table, Listener listener) {
    for (Column column : table.columns()) {
      if (column.missingCount() == 0
          || pipeline.kept().contains(column.name())
          || schema.columns().has(column.name())) {
        continue;
      }
      String reason;
      if (!training.has(column.name())) {
        reason = "is not in the training table";
      } else if (training.column(column.name()).knownCount() == 0) {
        reason = "has no known cell to learn from";
      } else {
        reason = "is ignored (identifiers and free text are never invented)";
      }
      listener.warning(
          "Column '" + column.name() + "' " + reason + ", so its holes stay as they are.");
    }
  }
}
