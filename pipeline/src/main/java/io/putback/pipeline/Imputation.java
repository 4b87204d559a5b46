package io.putback.pipeline;

import io.putback.api.CellState;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Fills;
import io.putback.api.Journal;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Interval;
import io.putback.evaluation.estimate.ErrorEstimate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A filled table, with how far to trust it and whatever the run had to say. */
public final class Imputation {
  private final Table input;
  private final Fills fills;
  private final Supplier<ErrorEstimate> estimate;
  private final Drift drift;
  private final TrainingSchema schema;
  private final List<TableRule> rules;
  private final Roles roles;
  private final Function<String, Map<String, Double>> blends;
  private final List<FitMessages> fit;
  private final Journal filling;

  Imputation(
      Table input,
      Fills fills,
      Supplier<ErrorEstimate> estimate,
      Drift drift,
      TrainingSchema schema,
      List<TableRule> rules,
      Roles roles,
      Function<String, Map<String, Double>> blends,
      List<FitMessages> fit,
      Journal filling) {
    this.blends = blends;
    this.input = input;
    this.fills = fills;
    this.estimate = estimate;
    this.schema = schema;
    this.rules = rules;
    this.roles = roles;
    this.drift = drift;
    this.fit = fit;
    this.filling = filling;
  }

  /** All that was said. It is gathered only when asked for, since a single row is filled faster. */
  private Journal journal() {
    Journal journal = new Journal();
    fit.forEach(messages -> messages.tell(journal));
    // The estimate has warnings of its own.
    Objects.requireNonNull(estimate.get());
    FitMessages.of(filling).tell(journal);
    Map<String, Long> blanks = new LinkedHashMap<>();
    fills.table().names().forEach(name -> blanks.put(name, skipped(name)));
    TableRule.warningsOfBlanks(rules, blanks).forEach(journal::warning);
    drift.warning().ifPresent(journal::warning);
    return journal;
  }

  /** The table with its holes filled. Rows, columns and known cells are as they were. */
  public Table table() {
    return fills.table();
  }

  /** The cells that were filled. */
  public Cells filled() {
    return Cells.where(
        input, (row, column) -> input.isMissing(row, column) && !table().isMissing(row, column));
  }

  /** The rules that the fills keep: those given, and then those found. */
  public List<TableRule> rules() {
    return rules;
  }

  /** How many of a column's blanks were left on purpose. */
  public long skipped(String column) {
    Column cells = table().column(column);
    return cells.hasStates()
        ? IntStream.range(0, cells.size())
            .filter(row -> cells.state(row) == CellState.SKIPPED)
            .count()
        : 0;
  }

  /** How wrong a column's fills are likely to be; empty if nothing was filled or assessed there. */
  public Optional<ColumnError> error(String column) {
    return estimate
        .get()
        .column(input.column(column).name())
        .filter(
            error -> table().column(column).missingCount() < input.column(column).missingCount());
  }

  /** The 90% interval of a filled number; empty for any other cell, or with no estimate. */
  public Optional<Interval> interval(int row, String column) {
    return estimate
        .get()
        .interval(row, column)
        .filter(interval -> !table().column(column).isMissing(row))
        .map(interval -> schema.shape(column).within(interval, table().column(column).value(row)));
  }

  /** The chance that a filled label is right; empty for any other cell, or with no estimate. */
  public OptionalDouble probability(int row, String column) {
    OptionalDouble chance = estimate.get().probability(row, column);
    return chance.isPresent() && table().column(column).isMissing(row)
        ? OptionalDouble.empty()
        : chance;
  }

  /**
   * For a method that blends others, as {@code auto} does: each one's share in a column's fills.
   */
  public Map<String, Double> blend(String column) {
    return blends.apply(column);
  }

  /** How these rows are unlike the training rows. Its warning is among the {@link #warnings}. */
  public Drift drift() {
    return drift;
  }

  /** Fallbacks, skipped columns and fits that did not converge, as sentences. */
  public List<String> warnings() {
    return journal().warnings();
  }

  /** The settings that were chosen from the data. */
  public Map<String, String> choices() {
    return journal().choices();
  }

  /** For each iteration that was watched, its figure step by step. */
  public Map<String, double[]> traces() {
    return journal().traces();
  }

  /** The time and the unit that the fills used. */
  public Roles roles() {
    return roles;
  }
}
