package io.putback.evaluation.estimate;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.residuals.PutBacks;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/**
 * Finds the {@link ErrorModel} that suits a table's holes. Each is learned from the training table
 * alone, on first need, so an estimate never depends on the tables before it.
 */
public final class ErrorModels {
  private static final int PATTERN_ROWS = 2000;

  /** What the questions are like. */
  private enum Questions {
    /** About the training table's own holes, and so only their columns. */
    OWN,
    /** About every column, in rows as full as those of training. */
    USUAL,
    /** About every column, in rows that lack anything from nothing to all of their other cells. */
    EMPTIER
  }

  private record Learned(ErrorModel model, List<String> warnings) {}

  private final Method method;
  private final FittedImputer fitted;
  private final Table training;
  private final long seed;
  private final Map<Questions, Learned> learned = new EnumMap<>(Questions.class);

  /** {@code fitted} is the method's fit on {@code training}, all of whose columns are usable. */
  public ErrorModels(Method method, FittedImputer fitted, Table training, long seed) {
    this.method = method;
    this.fitted = fitted;
    this.training = training;
    this.seed = seed;
  }

  /** Judges the fills of a table that has the training table's columns, with its labels first. */
  public ErrorEstimate estimate(Table table, Fills fills, Context context) {
    if (table.select(training.names()).equals(training)) {
      return model(Questions.OWN, context).estimate(table, fills, context);
    }
    ErrorModel usual = model(Questions.USUAL, context);
    ErrorEstimate estimate = usual.estimate(table, fills, context);
    Set<String> emptier = usual.emptierIn(table, fills);
    return emptier.isEmpty()
        ? estimate
        : estimate.with(emptier, model(Questions.EMPTIER, context).estimate(table, fills, context));
  }

  private synchronized ErrorModel model(Questions questions, Context context) {
    Learned found = learned.computeIfAbsent(questions, key -> learn(key, context.withSeed(seed)));
    found.warnings.forEach(context::warn);
    return found.model;
  }

  private Learned learn(Questions questions, Context context) {
    Journal journal = new Journal(context.listener());
    List<PutBack> putBacks = questions == Questions.EMPTIER ? List.of() : fitted.putBacks();
    if (putBacks.isEmpty()) {
      Set<String> columns =
          training.columns().stream()
              .filter(column -> questions != Questions.OWN || column.missingCount() > 0)
              .map(Column::name)
              .collect(Collectors.toSet());
      Context refitting = context.withListener(journal).derive("estimate");
      Table target = questions == Questions.EMPTIER ? emptied(refitting.random()) : training;
      putBacks =
          PutBacks.byRefitting(
              method, training, target, columns, PutBacks.mostFolds(fitted, training), refitting);
    }
    return new Learned(ErrorModel.learn(training, putBacks, fitted, context), journal.warnings());
  }

  /** Rows whose shares of holes are spread so that, seen from a hole, every share is as likely. */
  private Table emptied(RandomGenerator random) {
    Table rows = training.rows(random.ints(PATTERN_ROWS, 0, training.rowCount()).toArray());
    double[] shares = random.doubles(PATTERN_ROWS).map(u -> StrictMath.pow(0.02, u)).toArray();
    return rows.without(Cells.where(rows, (row, j) -> random.nextDouble() < shares[row]));
  }
}
