package io.putback.methods.likelihood;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Listener;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A fit, with all that it told its listener. */
public final class Run implements Listener {
  private static final Catalogue CATALOGUE = Catalogue.load();

  public final List<String> warnings = new ArrayList<>();
  public final Map<String, String> chosen = new HashMap<>();
  public final Map<String, double[]> traces = new HashMap<>();
  public final Context context = Context.seeded(0).withThreads(1).withListener(this);
  public final FittedImputer fitted;
  private final Table table;

  public Run(String spec, Table table) {
    this.table = table;
    fitted = CATALOGUE.method(spec).fit(table, context);
  }

  public Fills fills() {
    return fitted.fill(table, context);
  }

  public Table draw(int seed) {
    return fitted.draw(table, context.derive(seed)).table();
  }

  @Override
  public void warning(String message) {
    warnings.add(message);
  }

  @Override
  public void chose(String setting, String value) {
    chosen.put(setting, value);
  }

  @Override
  public void traced(String name, double[] values) {
    traces.put(name, values);
  }
}
