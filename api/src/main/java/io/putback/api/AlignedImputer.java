package io.putback.api;

import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import io.putback.api.internal.PartialFiller;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A fitted imputer that takes any table with the training columns, and leaves no hole in them. */
final class AlignedImputer implements ForwardingImputer, PartialFiller {
  /** What is fitted to a table with no usable column. */
  static final FittedImputer NOTHING = (table, ignored) -> Fills.of(table).build();

  private final String name;
  private final FittedImputer inner;
  private final Alignment alignment;
  private final double[][] fallbacks;

  private final Optional<Refit> refit;

  /** The way to fit again an imputer that cannot save its state. */
  record Refit(Table training, long seed, Roles roles) {}

  AlignedImputer(
      String name,
      FittedImputer inner,
      Alignment alignment,
      Table training,
      Optional<Refit> refit) {
    this(
        name,
        inner,
        alignment,
        training.columns().stream()
            .map(column -> column.hasLabels() ? column.shares() : new double[] {column.mean()})
            .toArray(double[][]::new),
        refit);
  }

  private AlignedImputer(
      String name,
      FittedImputer inner,
      Alignment alignment,
      double[][] fallbacks,
      Optional<Refit> refit) {
    this.name = name;
    this.inner = inner;
    this.alignment = alignment;
    this.fallbacks = fallbacks;
    this.refit = refit;
  }

  /** {@code restorer} turns the imputer's own state into what it had fitted. */
  static AlignedImputer restore(String name, State state, Function<State, FittedImputer> restorer) {
    FittedImputer inner = state.find("imputer", State.class).map(restorer).orElse(NOTHING);
    return new AlignedImputer(
        name,
        state.get("indicators", Boolean.class) ? new IndicatorImputer(inner) : inner,
        state.get("alignment", Alignment.class),
        state.get("fallbacks", double[][].class),
        Optional.empty());
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    State state =
        State.of("alignment", alignment)
            .with("fallbacks", fallbacks)
            .with("indicators", inner instanceof IndicatorImputer);
    if (fallbacks.length == 0) {
      return Optional.of(state);
    }
    FittedImputer own = inner instanceof IndicatorImputer coded ? coded.inner() : inner;
    return own.save(draws, context)
        .map(saved -> state.with("imputer", saved))
        .or(
            () ->
                refit.map(
                    rows -> {
                      context.warn(
                          name
                              + " cannot save what it learned, so the model holds its training rows, and is fitted again whenever it is loaded.");
                      return State.of("refit", rows).withRows(rows.training.rowCount());
                    }));
  }

  @Override
  public FittedImputer inner() {
    return inner;
  }

  @Override
  public Table before(Table table, Context context) {
    return alignment.align(table, context);
  }

  @Override
  public Fills apply(FillMode mode, Table table, Context context) {
    context.checkCancelled();
    Table aligned = before(table, context);
    if (aligned.missingCount() == 0) {
      return Fills.of(table).build();
    }
    Fills fills = mode.apply(inner, aligned, context);
    if (fills.table().rowCount() != aligned.rowCount()
        || !fills.table().names().equals(aligned.names())) {
      throw new IllegalStateException("Method " + name + " returned a table of another shape.");
    }
    return alignment.restore(
        table, fills.table().missingCount() == 0 ? fills : complete(aligned, fills, context));
  }

  @Override
  public Fills fill(Table table, Cells wanted, Context context) {
    Table aligned = before(table, context);
    if (!(inner instanceof PartialFiller partial) || !aligned.names().equals(table.names())) {
      return fill(table, context);
    }
    Fills fills = partial.fill(aligned, wanted, context);
    for (int j = 0; j < table.columnCount(); j++) {
      if (Arrays.stream(wanted.rows(j)).anyMatch(fills.table().column(j)::isMissing)) {
        return alignment.restore(table, complete(aligned, fills, context));
      }
    }
    return alignment.restore(table, fills);
  }

  private Fills complete(Table table, Fills partial, Context context) {
    Fills.Builder fills = Fills.of(table);
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      // A time or a unit is never invented.
      boolean isRole = context.roles().columns().contains(column.name());
      for (int row : column.missingRows()) {
        if (!partial.table().isMissing(row, j)) {
          fills.copy(row, j, partial, row, j);
        } else if (column.hasLabels() && !isRole) {
          fills.setProbabilities(row, j, fallbacks[j]);
        } else if (!isRole) {
          fills.set(row, j, fallbacks[j][0]);
        }
      }
    }
    List<String> affected =
        partial.table().columns().stream()
            .filter(column -> column.missingCount() > 0)
            .map(Column::name)
            .filter(column -> !context.roles().columns().contains(column))
            .toList();
    long count = partial.table().select(affected).missingCount();
    if (count == 0) {
      return fills.build();
    }
    context.warn(
        name
            + " had nothing to go on for "
            + count
            + (count == 1 ? " cell in " : " cells in ")
            + (affected.size() > 5
                ? affected.size() + " columns"
                : "'" + String.join("', '", affected) + "'")
            + ", so the column's mean or mode was used.");
    return fills.build();
  }
}
