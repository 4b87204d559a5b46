package io.putback.pipeline;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.Roles;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.FillMode;
import io.putback.api.internal.ForwardingImputer;
import io.putback.kernels.series.Gap;
import io.putback.kernels.series.Timeline;
import io.putback.kernels.series.UnitRules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The stage that hands a method the time and the unit. Whatever the method, a unit's constants stay
 * constant, counters never fall, long gaps may be left, and no time or unit is invented.
 *
 * @param usesRoles whether the method does; if not, it is given each unit's constants
 * @param rowOrder whether the order of the rows stands for a time that is not given
 * @param unit the unit's column, with no rows; a table of no column if there is none
 */
record SeriesStage(
    FittedImputer inner,
    Roles roles,
    UnitRules rules,
    int maxGap,
    boolean usesRoles,
    boolean rowOrder,
    Table unit)
    implements ForwardingImputer {
  /** A method that takes the unit for a label can do nothing with more than this many. */
  private static final int MOST_LABELS = 5000;

  /** {@code abilities} are those of the method inside the other stages. */
  static Method around(
      Method staged,
      SeriesOptions options,
      UnitRules rules,
      Set<Ability> abilities,
      boolean rowOrder) {
    boolean usesRoles = abilities.contains(Ability.SERIES);
    return new Method() {
      @Override
      public FittedImputer fit(Table training, Context context) {
        return SeriesStage.fit(staged, training, options, rules, usesRoles, rowOrder, context);
      }

      @Override
      public FittedImputer restore(State state, Context context) {
        Roles roles = options.roles();
        return new SeriesStage(
            staged.restore(state.get("inner", State.class), context.withRoles(roles)),
            roles,
            state.get("rules", UnitRules.class),
            options.maxGap(),
            usesRoles,
            rowOrder,
            state.get("unit", Table.class));
      }
    };
  }

  private static FittedImputer fit(
      Method method,
      Table training,
      SeriesOptions options,
      UnitRules rules,
      boolean usesRoles,
      boolean rowOrder,
      Context context) {
    Roles roles = options.roles();
    Timeline line = Timeline.of(training, roles);

    Table unit = training.select(roles.unit().stream().toList()).rows();
    Table shown = shown(training, line, usesRoles ? UnitRules.NONE : rules, usesRoles, unit);
    return new SeriesStage(
        method.fit(shown, context.withRoles(roles)),
        roles,
        rules,
        options.maxGap(),
        usesRoles,
        rowOrder,
        unit);
  }

  /** A unit is a key, not a label: as a number, one that training lacks is still itself. */
  private static Table shown(
      Table table, Timeline line, UnitRules copied, boolean usesRoles, Table unit) {
    Table shown = copied.copied(table, line);
    for (Column trained : unit.columns()) {
      if (usesRoles) {
        shown = shown.with(Column.numeric(trained.name(), table.column(trained.name()).values()));
      } else if (trained.labels().size() > MOST_LABELS) {
        shown = shown.with(Column.numeric(trained.name(), new double[table.rowCount()]));
      }
    }
    return shown;
  }

  private Table shown(Table table, Timeline line) {
    return shown(table, line, usesRoles ? UnitRules.NONE : rules, usesRoles, unit);
  }

  @Override
  public Table before(Table table, Context context) {
    return shown(table, Timeline.of(table, roles));
  }

  @Override
  public Fills apply(FillMode mode, Table table, Context context) {
    Timeline line = rowOrder ? Timeline.inRowOrder(table, roles) : Timeline.of(table, roles);
    Fills raw = mode.apply(inner, shown(table, line), context.withRoles(roles));
    Fills obeying = rules.obeyed(table, line, raw, roles.columns(), mode == FillMode.DRAW);
    roles.columns().forEach(name -> warnOfHoles(table.column(name), context));
    return maxGap == SeriesOptions.ANY_GAP
        ? obeying
        : withoutLongGaps(table, line, obeying, context);
  }

  private void warnOfHoles(Column column, Context context) {
    int holes = column.missingCount();
    if (holes > 0) {
      boolean time = roles.time().filter(column.name()::equals).isPresent();
      context.warn(
          "The "
              + (time ? "time" : "unit")
              + " '"
              + column.name()
              + "' is missing in "
              + holes
              + (holes == 1 ? " row" : " rows")
              + ", and is never invented. The other holes there were filled without "
              + (time ? "neighbours in time" : "the help of a unit")
              + ", so less well; type it in where you know it.");
    }
  }

  private Fills withoutLongGaps(Table table, Timeline line, Fills all, Context context) {
    Fills.Builder fills = Fills.of(table);
    long left = 0;
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      BitSet tooLong = new BitSet();
      if (!roles.columns().contains(column.name())) {
        Gap.in(column, line).stream()
            .filter(gap -> gap.times(line) > maxGap)
            .forEach(gap -> line.rows(gap.from(), gap.to()).forEach(tooLong::set));
      }
      left += tooLong.cardinality();
      int index = j;
      Arrays.stream(column.missingRows())
          .filter(row -> !tooLong.get(row))
          .forEach(row -> fills.copy(row, index, all, row, index));
    }
    if (left > 0) {
      context.warn(
          left
              + (left == 1 ? " cell stays" : " cells stay")
              + " empty, in runs of more than "
              + maxGap
              + (maxGap == 1 ? " missing time" : " missing times")
              + "; a larger --max-gap fills them.");
    }
    return fills.build();
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return inner
        .save(draws, context.withRoles(roles))
        .map(saved -> State.of("inner", saved).with("rules", rules).with("unit", unit));
  }

  /** Only a method that uses the roles asks about runs of cells, as the estimate needs. */
  @Override
  public List<PutBack> putBacks() {
    return usesRoles ? inner.putBacks() : List.of();
  }
}
