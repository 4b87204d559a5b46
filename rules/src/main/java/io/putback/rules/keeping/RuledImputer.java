package io.putback.rules.keeping;

import io.putback.api.CellState;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.Fingerprint;
import io.putback.api.internal.ForwardingImputer;
import io.putback.kernels.regression.LinearPredictor;
import io.putback.rules.recoding.CensoredColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A fitted method whose fills keep the rules. A draw that breaks one is made again, so that draws
 * are conditioned on the rule and do not pile up on its edge.
 */
final class RuledImputer implements ForwardingImputer {
  /** The further draws of a row that broke a rule, round by round. */
  private static final int[] REDRAWS = {6, 60};

  private static final int MOST_WHOLE_REDRAWS = 4;
  private static final int MOST_REDRAWN_ROWS = 4000;

  private final RowKeeper keeper;
  private final RulePlan plan;
  private final FittedImputer inner;
  private final Supplier<List<PutBack>> putBacks;
  private final boolean rowsAlone;
  private final long training;

  /** For each row of a table, the settled rows and the one among them that fills it. */
  record Choice(RuledRows[] sources, int[] rows) {
    static Choice of(RuledRows settled, int count) {
      RuledRows[] sources = new RuledRows[count];
      Arrays.fill(sources, settled);
      return new Choice(sources, IntStream.range(0, count).toArray());
    }

    int[] forced() {
      return IntStream.range(0, rows.length)
          .filter(row -> sources[row].wasForced(rows[row]))
          .toArray();
    }
  }

  /** {@code training} is the fingerprint of the training table. */
  RuledImputer(
      RowKeeper keeper,
      FittedImputer inner,
      Supplier<List<PutBack>> putBacks,
      boolean rowsAlone,
      long training) {
    this.rowsAlone = rowsAlone;
    this.training = training;
    this.keeper = keeper;
    this.plan = keeper.plan();
    this.inner = inner;
    this.putBacks = putBacks;
  }

  @Override
  public FittedImputer inner() {
    return inner;
  }

  @Override
  public Table before(Table table, Context context) {
    return isIdle(table) ? table : EncodedTable.of(table, plan).forMethod();
  }

  private boolean isIdle(Table table) {
    return plan.isIdle() && table.columns().stream().noneMatch(Column::hasStates);
  }

  @Override
  public Fills apply(FillMode mode, Table table, Context context) {
    if (isIdle(table)) {
      return mode.apply(inner, table, context);
    }
    EncodedTable encoded = EncodedTable.of(table, plan);
    Fills raw = mode.apply(inner, encoded.forMethod(), context);
    Choice choice =
        mode == FillMode.DRAW
            ? drawn(encoded, raw, context)
            : Choice.of(
                new RuledRows(plan, encoded, raw, row -> row)
                    .settle(keeper, lines(plan), false, context),
                table.rowCount());
    // Another table may be one part of a file, whose rows are then not the file's.
    RowWarnings.give(encoded, choice, plan, () -> Fingerprint.of(table) == training, context);
    return fills(table, plan, choice);
  }

  /** The fitted regression of each censored column. */
  static List<LinearPredictor> lines(RulePlan plan) {
    return plan.columns().censored().stream().map(column -> column.regression().line()).toList();
  }

  private Choice drawn(EncodedTable table, Fills first, Context context) {
    RandomGenerator random = context.derive("censored").random();
    List<LinearPredictor> lines = new ArrayList<>();
    for (CensoredColumn column : plan.columns().censored()) {
      lines.add(column.regression().drawLine(random));
    }
    int count = table.own().rowCount();
    Choice choice = Choice.of(settle(table, first, lines, context.derive("rules")), count);
    // Rows of a series are drawn together, or not at all.
    boolean whole = !rowsAlone;
    for (int round = 0; round < (whole ? MOST_WHOLE_REDRAWS : REDRAWS.length); round++) {
      int[] forced = choice.forced();
      if (forced.length == 0) {
        break;
      }
      int copies =
          whole
              ? 1
              : Math.max(
                  2, Math.min(REDRAWS[round], Math.max(count, MOST_REDRAWN_ROWS) / forced.length));
      int[] rows =
          whole
              ? IntStream.range(0, count).toArray()
              : IntStream.range(0, copies * forced.length)
                  .map(i -> forced[i % forced.length])
                  .toArray();
      EncodedTable again = table.rows(rows);
      Context own = context.silent().derive("again").derive(round);
      RuledRows settled =
          settle(again, inner.draw(again.forMethod(), own), lines, own.derive("rules"));
      for (int i = 0; i < rows.length; i++) {
        int row = rows[i];
        if (choice.sources[row].wasForced(choice.rows[row]) && !settled.wasForced(i)) {
          choice.sources[row] = settled;
          choice.rows[row] = i;
        }
      }
    }
    return choice;
  }

  private RuledRows settle(
      EncodedTable table, Fills raw, List<LinearPredictor> lines, Context context) {
    Fills lifted =
        MeanKeepingFloor.lift(
            plan, table, raw, () -> inner.fill(table.forMethod(), context.silent()));
    return new RuledRows(plan, table, lifted, row -> row).settle(keeper, lines, true, context);
  }

  /** The chosen fills, with each skipped blank marked. */
  static Fills fills(Table table, RulePlan plan, Choice choice) {
    int[] columns = plan.schema().names().stream().mapToInt(table::indexOf).toArray();
    List<Column> marked = new ArrayList<>(table.columns());
    for (SkipRule skip : plan.skips()) {
      marked.set(
          columns[skip.place()], marked(table.column(columns[skip.place()]), skip.place(), choice));
    }
    Table target = Table.of(marked);
    Fills.Builder fills = Fills.of(target);
    for (int row = 0; row < table.rowCount(); row++) {
      choice.sources[row].write(choice.rows[row], target, columns, row, fills);
    }
    return fills.build();
  }

  private static Column marked(Column column, int place, Choice choice) {
    CellState[] states = new CellState[column.size()];
    double[] limits = new double[column.size()];
    for (int row = 0; row < states.length; row++) {
      boolean skipped = choice.sources[row].isSkipped(choice.rows[row], place);
      states[row] = skipped ? CellState.SKIPPED : column.state(row);
      limits[row] = column.limit(row);
    }
    return column.withStates(states, limits);
  }

  private String nameInside(String column) {
    return plan.schema().has(column)
        ? plan.columns().namesOf(plan.schema().indexOf(column)).get(0)
        : column;
  }

  @Override
  public Map<String, Double> importances(String column) {
    return inner.importances(nameInside(column));
  }

  @Override
  public Map<String, Double> blend(String column) {
    return inner.blend(nameInside(column));
  }

  @Override
  public List<PutBack> putBacks() {
    return putBacks.get();
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return inner
        .save(draws, context)
        .map(
            state ->
                State.of("inner", state)
                    .with("dependencies", keeper.dependencies())
                    .with("variances", keeper.variances())
                    .with("training", training));
  }
}
