package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;

/** Missing completely at random, with an exact count (Wasito 2003, 5.3.1). */
public final class UniformPattern implements MissingnessPattern {
  @Override
  public String name() {
    return "random";
  }

  @Override
  public String summary() {
    return "every known cell is equally likely to go";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters();
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    Scope scope = Scope.of(table, settings);
    // A seed for each rate is all that sets this apart from the inherited pattern.
    return Lottery.draw(scope, context.derive(Double.doubleToLongBits(scope.rate())));
  }
}
