package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;

/**
 * One of two merged databases lacks a share q of the columns, and holds rate / q of the rows.
 * Wasito 2003, 5.3.4.1.
 */
public final class MergedOne implements MissingnessPattern {
  private static final Parameter<Double> SHARE =
      Parameter.number(
          "share",
          "the share of columns that one database lacks; by default 0.2, or twice the rate if that is more",
          0,
          1);

  @Override
  public String name() {
    return "merged-one";
  }

  @Override
  public String summary() {
    return "one block of holes, as when one of two merged databases lacks some columns";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(SHARE, Merge.LAYOUT);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    Scope scope = Scope.of(table, settings);
    if (scope.count() == 0) {
      return Cells.where(table, (row, column) -> false);
    }
    Merge merge = Merge.of(scope, settings, context.random());
    int width = scope.columns().length;
    double share = settings.find(SHARE).orElse(Math.max(0.2, 2 * scope.rate()));
    int[] lacking =
        merge.lastColumns((int) Math.max(1, Math.min(Math.round(share * width), width - 1)));
    scope.require(
        new Scope(table, lacking, 0).room(),
        "the holes must fit in " + lacking.length + " of the " + width + " columns",
        lacking.length < width - 1 ? "lower the rate or raise 'share'" : "lower the rate");
    return merge.cells(lacking, new int[0], 1);
  }
}
