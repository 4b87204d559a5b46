package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Missing not at random: logit P(hole) = γ + slope × z, where z is the cell's own standardised
 * value, its negative or its size, and γ meets the rate in each column. A label counts as its
 * position among its column's labels.
 */
public final class NotAtRandom implements MissingnessPattern {
  enum Tail {
    HIGH,
    LOW,
    BOTH
  }

  private static final Parameter<Tail> TAIL =
      Parameter.choice("tail", "which values are likelier to go", Tail.class).withDefault("high");

  @Override
  public String name() {
    return "mnar";
  }

  @Override
  public String summary() {
    return "the chance of a hole is logistic in the cell's own value";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(LogisticSelection.SLOPE, TAIL);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    Scope scope = Scope.of(table, settings);
    scope.requireRoom();
    int[] quotas = scope.quotas(scope.count());
    Tail tail = settings.get(TAIL);
    double slope = settings.get(LogisticSelection.SLOPE) * (tail == Tail.LOW ? -1 : 1);
    return scope.cells(
        context,
        i -> {
          Column column = table.column(scope.columns()[i]);
          IntToDoubleFunction value = LogisticSelection.standardised(column);
          IntToDoubleFunction score =
              row ->
                  slope
                      * (tail == Tail.BOTH
                          ? Math.abs(value.applyAsDouble(row))
                          : value.applyAsDouble(row));
          return LogisticSelection.choose(
              column, quotas[i], score, context.derive(scope.columns()[i]).random());
        });
  }
}
