package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.Journal;
import io.putback.api.Listener;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.evaluation.estimate.ErrorEstimate;
import io.putback.evaluation.estimate.ErrorModel;
import io.putback.evaluation.estimate.PutBacks;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A pipeline and its training table. It is fitted once, on first need, and is thread-safe. */
public final class Model {
  private final Pipeline pipeline;
  private final Table training;
  private final boolean assessing;
  private final Context context;
  private final Journal fitting;
  private final Finishing finishing;
  private @Nullable Finished fitted;
  private @Nullable ErrorModel errors;
  private Set<String> assessed = Set.of();

  Model(Pipeline pipeline, Table training, boolean assessing, Context context) {
    this.pipeline = pipeline;
    this.training = training;
    this.assessing = assessing;
    this.context = context;
    this.fitting = new Journal(context.listener());
    this.finishing = pipeline.finishing(training, context);
  }

  /**
   * Fills a table that has the training table's columns with best guesses. A row's fills do not
   * depend on the other rows.
   */
  public Imputation impute(Table table) {
    Journal journal = new Journal(context.listener());
    Table conformed = finishing.conform(table);
    warnOfSkipped(conformed, journal);
    Table usable = conformed.select(finishing.schema().names());
    if (usable.missingCount() == 0) {
      return untouched(conformed, journal);
    }
    Fills fills = fitted().fill(conformed, context.withListener(journal));
    ErrorEstimate estimate =
        assessing ? errors(usable).estimate(conformed, fills, context) : ErrorEstimate.none();
    return new Imputation(
        conformed, fills, estimate, finishing, fitted()::blend, List.of(fitting, journal));
  }

  /**
   * Fills a table {@code count} times with plausible random values, which keep spread and
   * correlations. The completions differ by the method's uncertainty too, so their analyses can be
   * pooled. They carry no error estimate, which describes best guesses.
   */
  public List<Imputation> draw(Table table, int count) {
    if (count < 1) {
      throw new OptionException("The number of imputations must be at least 1, not " + count + ".");
    }
    Journal journal = new Journal(context.listener());
    Table conformed = finishing.conform(table);
    warnOfSkipped(conformed, journal);
    if (conformed.select(finishing.schema().names()).missingCount() == 0) {
      return Collections.nCopies(count, untouched(conformed, journal));
    }
    Finished imputer = fitted();
    Context drawing = context.withListener(journal).derive("draws");
    return context.map(count, i -> imputer.draw(conformed, drawing.derive(i))).stream()
        .map(
            fills ->
                new Imputation(
                    conformed,
                    fills,
                    ErrorEstimate.none(),
                    finishing,
                    imputer::blend,
                    List.of(fitting, journal)))
        .toList();
  }

  /** A table with nothing to fill needs no fit. */
  private Imputation untouched(Table table, Journal journal) {
    return new Imputation(
        table,
        Fills.of(table).build(),
        ErrorEstimate.none(),
        finishing,
        column -> Map.of(),
        List.of(journal));
  }

  private synchronized Finished fitted() {
    if (fitted == null) {
      fitted = pipeline.fit(training, finishing, context.withListener(fitting));
    }
    return fitted;
  }

  /**
   * Learned again only for a table with holes in a further column, so a table in parts pays once.
   */
  private synchronized ErrorModel errors(Table target) {
    Set<String> needed =
        target.columns().stream()
            .filter(column -> column.missingCount() > 0)
            .map(Column::name)
            .collect(Collectors.toCollection(HashSet::new));
    if (errors == null || !assessed.containsAll(needed)) {
      needed.addAll(assessed);
      assessed = needed;
      Table usable = training.select(target.names());
      // The method's own questions resemble the training table's holes, not another table's.
      List<PutBack> putBacks = usable.equals(target) ? fitted().putBacks() : List.of();
      if (putBacks.isEmpty()) {
        // Each fit of a blend has folds of its own.
        boolean costly = needed.stream().anyMatch(column -> !fitted().blend(column).isEmpty());
        putBacks =
            PutBacks.byRefitting(
                refit(),
                usable,
                target,
                needed,
                costly ? 3 : 10,
                context.withListener(fitting).derive("estimate"));
      }
      errors = ErrorModel.learn(usable, putBacks, context);
    }
    return errors;
  }

  /**
   * The pipeline on part of the rows. Which columns exist and how they are written is no part of a
   * guess.
   */
  private Method refit() {
    return (rows, refitting) -> pipeline.fit(rows, finishing, refitting);
  }

  private void warnOfSkipped(Table table, Listener listener) {
    for (Column column : table.columns()) {
      if (column.missingCount() == 0 || finishing.schema().has(column.name())) {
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
