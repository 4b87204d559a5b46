package io.putback.methods.auto;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.Roles;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.series.GapFolds;
import io.putback.kernels.series.Timeline;
import io.putback.kernels.series.UnitRules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A fitted {@code auto} for a table with a time or a unit. The weights are learned on runs of cells
 * that are shaped like the real gaps. Draws and doubts are those of the first series member.
 */
record SeriesBlend(
    Roles roles, UnitRules rules, SeriesMembers fitted, double[][] weights, List<PutBack> putBacks)
    implements FittedImputer {
  static SeriesBlend fit(Table training, List<Method> members, Effort effort, Context context) {
    Roles roles = context.roles();
    Timeline line = Timeline.of(training, roles);
    UnitRules rules = UnitRules.in(training, roles, line);
    GapFolds folds = effort.gapFolds(training, line, context.derive("folds"));
    int count = folds.deletions().size();
    SeriesMembers[] last = new SeriesMembers[1];
    List<List<MemberFills>> answers = new ArrayList<>();
    IntStream.range(0, count).forEach(fold -> answers.add(List.of()));
    context.forEach(
        "auto",
        count + 1,
        task -> {
          if (task == 0) {
            last[0] = SeriesMembers.fit(members, training, rules, true, context);
          } else {
            Context quiet = context.silent().derive(task - 1);
            Table queries = folds.queries(task - 1);
            answers.set(
                task - 1,
                SeriesMembers.fit(members, queries, rules, false, quiet)
                    .ask(queries, member -> true, quiet));
          }
        });
    boolean[] working = last[0].working(answers, context);
    GapWeights stacking = new GapWeights(folds, answers, working, last[0].series().size());
    List<PutBack> putBacks =
        context.map(
            count,
            fold -> {
              Table queries = folds.queries(fold);
              Fills mixed =
                  mix(queries, roles, answers.get(fold), stacking.without(fold), context.silent());
              return folds.answer(
                  fold, rules.obeyed(queries, folds.line(), mixed, roles.columns(), false));
            });
    return new SeriesBlend(roles, rules, last[0], stacking.without(-1), putBacks);
  }

  /** Whether a state of {@code auto} is one of these. */
  static boolean saved(State state) {
    return state.has("series members");
  }

  static SeriesBlend restore(State state, Catalogue catalogue, Context context) {
    SeriesMembers fitted =
        SeriesMembers.restore(state.get("series members", State.class), catalogue, context);
    return new SeriesBlend(
        fitted.roles(), fitted.rules(), fitted, state.get("weights", double[][].class), List.of());
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(
        State.of("weights", weights).with("series members", fitted.save(draws, context)));
  }

  @Override
  public Fills fill(Table table, Context context) {
    List<MemberFills> guesses = fitted.ask(table, member -> isNeeded(member, table), context);
    return rules.obeyed(
        table,
        Timeline.of(table, roles),
        mix(table, roles, guesses, weights, context),
        roles.columns(),
        false);
  }

  private boolean isNeeded(int member, Table table) {
    return member == 0
        || IntStream.range(0, weights.length)
            .anyMatch(j -> weights[j][member] > 0 && table.column(j).missingCount() > 0);
  }

  private static Fills mix(
      Table table, Roles roles, List<MemberFills> guesses, double[][] weights, Context context) {
    Fills.Builder fills = Fills.of(table);
    Fills lead = guesses.get(0).fills();
    context.forEach(
        table.columnCount(),
        j -> {
          if (roles.columns().contains(table.column(j).name())) {
            return;
          }
          for (int row : table.column(j).missingRows()) {
            double doubt = lead == null ? 0 : lead.doubt(row, j);
            WeightedMean.of(guesses, weights[j], row, j)
                .map(mean -> new WeightedMean(mean.values(), doubt))
                .ifPresent(mean -> mean.write(table, row, j, fills));
          }
        });
    return fills.build();
  }

  @Override
  public Fills draw(Table table, Context context) {
    return fitted.draw(table, context);
  }

  @Override
  public Map<String, Double> blend(String column) {
    Map<String, Double> shares = new LinkedHashMap<>();
    List<String> names = fitted.names();
    int j = fitted.columns().indexOf(column);
    for (int m = 0; m < names.size() && j >= 0 && !roles.columns().contains(column); m++) {
      shares.merge(names.get(m), weights[j][m], Double::sum);
    }
    return shares;
  }
}
