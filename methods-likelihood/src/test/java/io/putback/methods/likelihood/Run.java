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
final class Run implements Listener {
  private static final Catalogue CATALOGUE = Catalogue.load();

  final List<String> warnings = new ArrayList<>();
  final Map<String, String> chosen = new HashMap<>();
  final Map<String, double[]> traces = new HashMap<>();
  final Context context = Context.seeded(0).withThreads(1).withListener(this);
  final FittedImputer fitted;
  private final Table table;

  Run(String spec, Table table) {
    this.table = table;
    fitted = CATALOGUE.method(spec).fit(table, context);
  }

  Fills fills() {
    return fitted.fill(table, context);
  }

  Table draw(int seed) {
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
