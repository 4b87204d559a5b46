package io.putback.evaluation.estimate;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.api.internal.Fingerprint;
import io.putback.evaluation.residuals.PutBacks;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Finds the {@link ErrorModel} that suits a table's holes. Each is learned from the training table
 * alone, on first need, so an estimate never depends on the tables before it.
 */
public final class ErrorModels implements Estimator {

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

  private final List<String> columns;
  private final long fingerprint;
  private final Map<Questions, Deferred<Learned>> learned = new EnumMap<>(Questions.class);

  /** {@code fitted} is the method's fit on {@code training}, all of whose columns are usable. */
  public ErrorModels(Method method, FittedImputer fitted, Table training, long seed) {
    columns = training.names();
    fingerprint = Fingerprint.of(training);
    for (Questions questions : Questions.values()) {
      learned.put(
          questions,
          Deferred.of(caller -> learn(questions, method, fitted, training, caller.withSeed(seed))));
    }
  }

  /** The models that were {@link #save saved}. */
  public ErrorModels(State state) {
    columns = state.list("columns", String.class);
    fingerprint = state.get("training", Long.class);
    for (Questions questions : Questions.values()) {
      learned.put(
          questions, Deferred.restored(Optional.of(state.get(questions.name(), Learned.class))));
    }
  }

  @Override
  public State save(Context context) {
    State state = State.of("columns", columns).with("training", fingerprint);
    for (Map.Entry<Questions, Deferred<Learned>> model : learned.entrySet()) {
      state = state.with(model.getKey().name(), model.getValue().get(context.silent()));
    }
    return state;
  }

  @Override
  public Map<String, Double> putBackErrors(Context context) {
    Map<String, Double> errors = new TreeMap<>();
    model(Questions.USUAL, context.silent())
        .columns()
        .forEach(
            (name, cells) ->
                errors.put(
                    name,
                    Estimator.error(cells.scale().labels(), cells.truths(), cells.guesses())));
    return errors;
  }

  @Override
  public ErrorEstimate estimate(Table table, Fills fills, Context context) {
    if (Fingerprint.of(table.select(columns)) == fingerprint) {
      return model(Questions.OWN, context).estimate(table, fills, context);
    }
    ErrorModel usual = model(Questions.USUAL, context);
    ErrorEstimate estimate = usual.estimate(table, fills, context);
    Set<String> emptier = usual.emptierIn(table, fills);
    return emptier.isEmpty()
        ? estimate
        : estimate.with(emptier, model(Questions.EMPTIER, context).estimate(table, fills, context));
  }

  private ErrorModel model(Questions questions, Context context) {
    Learned found = Objects.requireNonNull(learned.get(questions)).get(context);
    found.warnings.forEach(context::warn);
    return found.model;
  }

  private static Learned learn(
      Questions questions, Method method, FittedImputer fitted, Table training, Context context) {
    Journal journal = new Journal(context.listener());
    List<PutBack> putBacks = questions == Questions.EMPTIER ? List.of() : fitted.putBacks();
    if (putBacks.isEmpty()) {
      Set<String> columns =
          training.columns().stream()
              .filter(column -> questions != Questions.OWN || column.missingCount() > 0)
              .map(Column::name)
              .collect(Collectors.toSet());
      Context refitting = context.withListener(journal).derive("estimate");
      Table target =
          questions == Questions.EMPTIER
              ? PutBacks.emptied(training, refitting.random())
              : training;
      putBacks =
          PutBacks.byRefitting(
              method, training, target, columns, PutBacks.mostFolds(fitted, training), refitting);
    }
    return new Learned(ErrorModel.learn(training, putBacks, fitted, context), journal.warnings());
  }
}
