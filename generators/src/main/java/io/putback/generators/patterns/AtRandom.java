package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Missing at random: logit P(hole) = γ + slope × Σ drivers, where the drivers are columns that lose
 * no cell and γ meets the rate. A label counts as its position among its column's labels.
 *
 * <p>With a partner, each column's sum also has another column of its own, which may itself lose
 * cells. That is Faisal 2018, equation 9.5, and is not strictly missing at random.
 */
public final class AtRandom implements MissingnessPattern {
  private static final Parameter<List<String>> BY =
      Parameter.list(
          "by",
          "the columns that drive the holes, which take no part; by default each column has one driver, from 30% of the columns kept whole");
  private static final Parameter<Boolean> PARTNER =
      Parameter.flag("partner", "also let each column's holes depend on a random other column")
          .withDefault("false");
  private static final Parameter<Boolean> STANDARDISE =
      Parameter.flag(
              "standardise", "measure the drivers in standard deviations, not their own units")
          .withDefault("true");
  private static final double KEPT_WHOLE = 0.3;

  @Override
  public String name() {
    return "mar";
  }

  @Override
  public String summary() {
    return "the chance of a hole is logistic in other columns, which stay whole";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(BY, LogisticSelection.SLOPE, PARTNER, STANDARDISE);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    int[] named = Scope.named(table, settings, BY);
    for (int column : named) {
      if (table.column(column).deviation() == 0) {
        throw new OptionException(
            "Column '"
                + table.column(column).name()
                + "' is constant, so it cannot drive the holes; name another in 'by'.");
      }
    }
    Scope scope = Scope.of(table, settings).without(named);
    scope.requireRoom();
    int[] drivers =
        named.length > 0 ? named : drivers(scope, settings, context.derive("drivers").random());
    Scope targets = scope.without(drivers);
    scope.require(targets.room(), "the columns that drive the holes stay whole", "lower the rate");
    int[] quotas = targets.quotas(scope.count());
    int[] columns = targets.columns();
    return targets.cells(
        context,
        i -> {
          RandomGenerator random = context.derive(columns[i]).random();
          IntStream own =
              named.length > 0 ? Arrays.stream(named) : IntStream.of(drivers[i % drivers.length]);
          if (settings.get(PARTNER) && columns.length > 1) {
            own =
                IntStream.concat(
                    own,
                    IntStream.of(
                        columns[(i + random.nextInt(1, columns.length)) % columns.length]));
          }
          IntToDoubleFunction score = score(own.mapToObj(table::column).toList(), settings);
          return LogisticSelection.choose(table.column(columns[i]), quotas[i], score, random);
        });
  }

  /**
   * The columns that are neither named nor spared if there are any; otherwise some of the scope.
   */
  private static int[] drivers(Scope scope, Settings settings, RandomGenerator random) {
    Table table = scope.table();
    List<String> spared = settings.find(Scope.SPARE).orElse(List.of());
    BitSet inside = Scope.set(scope.columns());
    int[] varying =
        Arrays.stream(Scope.shuffled(Scope.usable(table), random))
            .filter(
                column ->
                    table.column(column).deviation() > 0
                        && !spared.contains(table.column(column).name()))
            .toArray();
    int[] outside = Arrays.stream(varying).filter(column -> !inside.get(column)).toArray();
    if (outside.length > 0) {
      return outside;
    }
    int width = scope.columns().length;
    if (varying.length == 0 || width < 2) {
      throw scope.impossible(
          "no other column varies, so none can drive the holes",
          "name one with 'by', or use another pattern");
    }
    // Fewer drivers at high rates leave the other columns room for the holes.
    double share = Math.min(KEPT_WHOLE, (1 - scope.rate()) / 2);
    return Arrays.copyOf(varying, Math.min(Math.max(1, (int) (share * width)), varying.length));
  }

  private static IntToDoubleFunction score(List<Column> drivers, Settings settings) {
    double slope = settings.get(LogisticSelection.SLOPE);
    IntToDoubleFunction[] terms =
        drivers.stream().map(LogisticSelection::standardised).toArray(IntToDoubleFunction[]::new);
    boolean standardise = settings.get(STANDARDISE);
    double[] slopes =
        drivers.stream()
            .mapToDouble(driver -> slope * (standardise ? 1 : driver.deviation()))
            .toArray();
    return row -> {
      double sum = 0;
      for (int i = 0; i < terms.length; i++) {
        sum += slopes[i] * terms[i].applyAsDouble(row);
      }
      return sum;
    };
  }
}
