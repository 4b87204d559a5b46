package io.putback.rules.keeping;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Summation;
import io.putback.api.Table;
import io.putback.api.internal.Fingerprint;
import io.putback.rules.binding.KeyedValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A method between the rules: it learns from what they leave free, and its fills are made to keep
 * them. It takes tables with the plan's columns, dates as seconds and ordinals as ranks.
 *
 * @param rowsAlone whether the method fills each row from that row alone
 * @param copied the columns that the method first copies within each unit
 */
public record RuleStage(RulePlan plan, Method method, boolean rowsAlone, List<String> copied)
    implements Method {
  /** An error is never taken to be less than this share of its column's variance. */
  private static final double LEAST_VARIANCE = 1e-8;

  @Override
  public FittedImputer fit(Table training, Context context) {
    if (plan.isIdle() && training.columns().stream().noneMatch(Column::hasStates)) {
      FittedImputer inner = method.fit(training, context);
      return new RuledImputer(
          new RowKeeper(plan, List.of(), new double[0]), inner, inner::putBacks, rowsAlone, 0);
    }
    EncodedTable encoded = EncodedTable.of(training, plan);
    FittedImputer inner = method.fit(encoded.forMethod(), context);
    boolean weighs =
        plan.constraints().stream().anyMatch(constraint -> constraint.then().places().length > 1);
    List<PutBack> early = weighs ? inner.putBacks() : List.of();
    RowKeeper keeper = keeper(encoded.own(), early);
    return new RuledImputer(
        keeper,
        inner,
        () -> ruled(encoded, weighs ? early : inner.putBacks(), keeper.variances()),
        rowsAlone,
        Fingerprint.of(training));
  }

  @Override
  public FittedImputer restore(State state, Context context) {
    return new RuledImputer(
        new RowKeeper(
            plan,
            state.list("dependencies", KeyedValues.class),
            state.get("variances", double[].class)),
        method.restore(state.get("inner", State.class), context),
        List::of,
        rowsAlone,
        state.get("training", Long.class));
  }

  private List<PutBack> ruled(EncodedTable training, List<PutBack> raw, double[] variances) {
    if (raw.isEmpty()) {
      return raw;
    }
    RuledPutBacks translation =
        new RuledPutBacks(plan, training.own(), training.forMethod(), rowsAlone, copied);
    List<PutBack> ruled =
        raw.stream().flatMap(one -> translation.of(one, variances).stream()).toList();
    return ruled.size() == raw.size() ? ruled : List.of();
  }

  @Override
  public Optional<Summation> summation(Table sample, Context context) {
    EncodedTable encoded = EncodedTable.of(sample, plan);
    RowKeeper keeper = keeper(encoded.own(), List.of());
    return method
        .summation(encoded.forMethod(), context)
        .map(
            sums ->
                sums.around(
                    part -> EncodedTable.of(part, plan).forMethod(),
                    fitted -> new RuledImputer(keeper, fitted, List::of, rowsAlone, 0)));
  }

  private RowKeeper keeper(Table training, List<PutBack> putBacks) {
    double[] variances = new double[plan.width()];
    plan.constraints().stream()
        .flatMapToInt(constraint -> IntStream.of(constraint.places()))
        .forEach(place -> variances[place] = variance(place, putBacks));
    plan.skips().stream()
        .flatMapToInt(skip -> IntStream.of(skip.when() == null ? new int[0] : skip.when().places()))
        .forEach(place -> variances[place] = variance(place, putBacks));
    return new RowKeeper(
        plan,
        keyedValues(plan, training, IntStream.range(0, training.rowCount()).toArray()),
        variances);
  }

  /** The mean squared miss of the method's put-backs, or without them, the column's variance. */
  private double variance(int place, List<PutBack> putBacks) {
    double deviation = Math.max(plan.facts(place).deviation(), plan.facts(place).nudge());
    String name = plan.columns().namesOf(place).get(0);
    double sum = 0;
    int count = 0;
    for (PutBack putBack : plan.columns().isReplaced(place) ? List.<PutBack>of() : putBacks) {
      int j = putBack.truth().has(name) ? putBack.truth().indexOf(name) : -1;
      for (int row : j < 0 ? new int[0] : putBack.asked().rows(j)) {
        double miss = putBack.truth().value(row, j) - putBack.fills().table().value(row, j);
        sum += miss * miss;
        count++;
      }
    }
    double whole = Math.min(1e300, Math.max(deviation * deviation, 1e-300));
    return sum < Double.MAX_VALUE && count >= 5
        ? Math.max(sum / count, LEAST_VARIANCE * whole)
        : whole;
  }

  /** What each key fixes, as the given rows have it. */
  static List<KeyedValues> keyedValues(RulePlan plan, Table training, int[] rows) {
    List<KeyedValues> all = new ArrayList<>();
    for (var dependency : plan.dependencies()) {
      int key = training.indexOf(dependency.key());
      int column = training.indexOf(dependency.column());
      all.add(
          new KeyedValues(
              key,
              column,
              KeyedValues.learn(
                  training.column(key).rows(rows), training.column(column).rows(rows))));
    }
    return all;
  }
}
