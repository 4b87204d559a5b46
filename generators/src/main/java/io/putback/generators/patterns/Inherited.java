package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;

/**
 * Uniform holes that nest: under one seed, those of a lower rate are a uniform choice among those
 * of any higher rate. Wasito 2003, 5.3.2.
 */
public final class Inherited implements MissingnessPattern {
  @Override
  public String name() {
    return "inherited";
  }

  @Override
  public String summary() {
    return "random holes that, for one seed, include those of every lower rate";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters();
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    return Lottery.draw(Scope.of(table, settings), context);
  }
}
