package io.putback.methods.auto;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Roles;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Conformance;
import io.putback.kernels.series.Timeline;
import io.putback.kernels.series.UnitRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The members of a {@link SeriesBlend}: first those that use the roles and see every row, then
 * those that take rows as independent. These see the time as a number, each unit's constants, and
 * not the unit.
 */
record SeriesMembers(
    Roles roles,
    UnitRules rules,
    List<String> columns,
    List<String> seriesSpecs,
    List<FittedImputer> series,
    FittedMembers independent) {
  /** Beside the smoother the other members add little, and more rows would add less. */
  private static final int MOST_INDEPENDENT_ROWS = 8000;

  /** Rows filled at a time, which bounds the memory of the members' fills. */
  private static final int PART = 50_000;

  static SeriesMembers fit(
      List<Method> members, Table training, UnitRules rules, boolean isFinal, Context context) {
    Roles roles = context.roles();
    List<Method> series = members.stream().filter(SeriesMembers::usesRoles).toList();
    List<String> specs = series.stream().map(Method::name).toList();
    Table rows =
        independentRows(training, roles, rules)
            .sample(MOST_INDEPENDENT_ROWS, context.derive("rows").random());
    return new SeriesMembers(
        roles,
        rules,
        training.names(),
        specs,
        context.map(
            series.size(),
            m -> series.get(m).fit(training, context.derive(m).scoped(specs.get(m)))),
        new FittedMembers(
            members.stream().filter(member -> !usesRoles(member)).toList(),
            rows,
            isFinal,
            context.withRoles(Roles.NONE)));
  }

  static SeriesMembers restore(State state, Catalogue catalogue, Context context) {
    List<String> specs = state.list("specs", String.class);
    List<State> fits = state.list("series", State.class);
    return new SeriesMembers(
        state.get("roles", Roles.class),
        state.get("rules", UnitRules.class),
        state.list("columns", String.class),
        specs,
        context.map(
            specs.size(), m -> catalogue.method(specs.get(m)).restore(fits.get(m), context)),
        new FittedMembers(state.get("independent", State.class), catalogue, context));
  }

  State save(boolean draws, Context context) {
    return State.of("roles", roles)
        .with("rules", rules)
        .with("columns", columns)
        .with("specs", seriesSpecs)
        .with("series", series.stream().map(fit -> fit.save(draws, context).orElseThrow()).toList())
        .with("independent", independent.save(context.withRoles(Roles.NONE)));
  }

  static boolean usesRoles(Method member) {
    return member.abilities().contains(Ability.SERIES);
  }

  /** The unit's column is blanked, not dropped, so that all members number the columns alike. */
  private static Table independentRows(Table table, Roles roles, UnitRules rules) {
    Table copied =
        rules.constants().isEmpty() ? table : rules.copied(table, Timeline.of(table, roles));
    return roles
        .unit()
        .filter(table::has)
        .map(name -> copied.with(Column.numeric(name, new double[table.rowCount()])))
        .orElse(copied);
  }

  List<String> names() {
    return Stream.concat(
            seriesSpecs.stream().map(spec -> spec.replaceFirst(":.*", "")),
            independent.names().stream())
        .toList();
  }

  /** The fills of a table by each member that is needed. */
  List<MemberFills> ask(Table table, IntPredicate needed, Context context) {
    List<MemberFills> guesses =
        new ArrayList<>(
            context.map(
                series.size(),
                m ->
                    new MemberFills(
                        needed.test(m) ? series.get(m).fill(table, context) : null, "")));
    int all = independent.members().size();
    // A member may start from those before it.
    int count =
        IntStream.rangeClosed(1, all)
            .filter(m -> needed.test(series.size() + m - 1))
            .max()
            .orElse(0);
    if (count > 0) {
      guesses.addAll(askIndependent(independentRows(table, roles, rules), count, context));
    }
    guesses.addAll(Collections.nCopies(all - count, new MemberFills(null, "")));
    return guesses;
  }

  /**
   * A row that lacks most of its own cells gives these members nothing to go on, so they leave it.
   */
  private List<MemberFills> askIndependent(Table table, int count, Context context) {
    List<Column> varying =
        table.columns().stream()
            .filter(
                column ->
                    !roles.columns().contains(column.name())
                        && !rules.constants().contains(column.name()))
            .toList();
    int[] informed =
        IntStream.range(0, table.rowCount())
            .filter(
                row ->
                    varying.size() < 2
                        || 3 * varying.stream().filter(column -> !column.isMissing(row)).count()
                            >= varying.size())
            .toArray();
    if (table.rowCount() <= PART && informed.length == table.rowCount()) {
      return independent.ask(table, count, context);
    }
    List<Fills.Builder> fills = Stream.generate(() -> Fills.of(table)).limit(count).toList();
    for (int from = 0; from < informed.length; from += PART) {
      int[] rows = Arrays.copyOfRange(informed, from, Math.min(informed.length, from + PART));
      List<MemberFills> part = independent.ask(table.rows(rows), count, context);
      for (int m = 0; m < count; m++) {
        Fills own = part.get(m).fills();
        if (own != null) {
          Conformance.carry(own, rows, table, fills.get(m));
        }
      }
    }
    return fills.stream().map(own -> new MemberFills(own.build(), "")).toList();
  }

  /** Which members failed neither here nor in a fold; each of the others gets a warning. */
  boolean[] working(List<List<MemberFills>> folds, Context context) {
    List<MemberFills> own = independent.ask(independent.training(), context);
    boolean[] working = new boolean[series.size() + own.size()];
    for (int m = 0; m < working.length; m++) {
      int member = m;
      Optional<MemberFills> failed =
          m < series.size()
              ? Optional.empty()
              : Stream.concat(
                      Stream.of(own.get(m - series.size())),
                      folds.stream().map(fold -> fold.get(member)))
                  .filter(guess -> Objects.isNull(guess.fills()))
                  .findFirst();
      working[m] = failed.isEmpty();
      failed.ifPresent(
          guess ->
              context.warn(
                  "auto left out " + names().get(member) + ", which failed: " + guess.failure()));
    }
    return working;
  }

  Fills draw(Table table, Context context) {
    return series.get(0).draw(table, context);
  }
}
