package io.putback.evaluation.estimate;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.residuals.PutBacks;
import io.putback.kernels.folds.CompanionHoles;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link ErrorModel} that suits a table's holes. What it finds depends on that table
 * alone, never on those before it.
 *
 * <p>One model serves every table whose holes come together as the training table's do. Any other
 * gets questions of its own, which the same fits answer.
 */
public final class ErrorModels {
  private final Method method;
  private final FittedImputer fitted;
  private final Table training;
  private final long seed;
  private final Map<List<?>, FittedImputer> foldFits = new ConcurrentHashMap<>();
  private @Nullable Learned usual;
  private @Nullable Learned latest;

  private record Learned(Table target, ErrorModel model, List<String> warnings) {}

  /** {@code fitted} is the method's fit on {@code training}, all of whose columns are usable. */
  public ErrorModels(Method method, FittedImputer fitted, Table training, long seed) {
    this.method = method;
    this.fitted = fitted;
    this.training = training;
    this.seed = seed;
  }

  /** Judges the fills of a table that has the training table's columns, with its labels first. */
  public ErrorEstimate estimate(Table table, Fills fills, Context context) {
    Learned learned = suitedTo(table.select(training.names()), context.withSeed(seed));
    learned.warnings.forEach(context::warn);
    return learned.model.estimate(table, fills, context);
  }

  private synchronized Learned suitedTo(Table target, Context context) {
    boolean itself = target.equals(training);
    if (!itself && CompanionHoles.alike(training, target, context)) {
      if (usual == null) {
        usual = learn(method, training, Set.copyOf(training.names()), context);
      }
      return usual;
    }
    if (latest == null || !latest.target.equals(target)) {
      Set<String> columns =
          target.columns().stream()
              .filter(column -> column.missingCount() > 0)
              .map(Column::name)
              .collect(Collectors.toSet());
      latest = learn(itself ? method : this::fitOnce, target, columns, context);
    }
    return latest;
  }

  private FittedImputer fitOnce(Table rows, Context context) {
    // Fitting inside the map's own lock would stall the other folds.
    List<?> key = List.of(rows, context.seed());
    FittedImputer found = foldFits.get(key);
    if (found == null) {
      found = method.fit(rows, context);
      foldFits.put(key, found);
    }
    return found;
  }

  private Learned learn(Method refit, Table target, Set<String> columns, Context context) {
    Journal journal = new Journal(context.listener());
    // The method's own questions resemble the training table's holes, not another table's.
    List<PutBack> putBacks = target.equals(training) ? fitted.putBacks() : List.of();
    if (putBacks.isEmpty()) {
      Context refitting = context.withListener(journal).derive("estimate");
      int folds = PutBacks.mostFolds(fitted, training);
      putBacks = PutBacks.byRefitting(refit, training, target, columns, folds, refitting);
    }
    return new Learned(target, ErrorModel.learn(training, putBacks, context), journal.warnings());
  }
}
