package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Uniform holes in a few columns, each at its own rate, with the others complete. Abas 2010,
 * section 6, deletes in the last two of four columns.
 */
public final class ByColumn implements MissingnessPattern {
  private static final Parameter<List<String>> RATES =
      Parameter.list("rates", "a rate for each column, in place of one for all");

  @Override
  public String name() {
    return "columns";
  }

  @Override
  public String summary() {
    return "random holes in the named columns (by default the last two), at a rate per column";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(RATES);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    Scope scope = Scope.of(table, settings);
    int[] all = scope.columns();
    int[] named = Scope.named(table, settings, Scope.ONLY);
    int[] columns =
        named.length > 0
            ? Arrays.stream(named).filter(Scope.set(all)::get).toArray()
            : Arrays.copyOfRange(all, Math.max(all.length - 2, 0), all.length);
    List<Double> rates =
        settings
            .find(RATES)
            .map(texts -> texts.stream().map(ByColumn::rate).toList())
            .orElse(Collections.nCopies(columns.length, scope.rate()));
    if (rates.size() != columns.length) {
      throw new OptionException(
          "Parameter 'rates' must give one rate for each of the "
              + columns.length
              + " columns, but gives "
              + rates.size()
              + ".");
    }
    return new Scope(table, columns, scope.rate())
        .cells(
            context,
            i -> {
              Scope one = new Scope(table, new int[] {columns[i]}, rates.get(i));
              one.requireRoom();
              return LogisticSelection.choose(
                  table.column(columns[i]),
                  (int) one.count(),
                  row -> 0,
                  context.derive(columns[i]).random());
            });
  }

  private static double rate(String text) {
    double rate = text.matches("\\d+\\.?\\d*|\\.\\d+") ? Double.parseDouble(text) : Double.NaN;
    if (Double.isNaN(rate) || rate > 1) {
      throw new OptionException(
          "Parameter 'rates' must list numbers from 0 to 1, not '" + text + "'.");
    }
    return rate;
  }
}
