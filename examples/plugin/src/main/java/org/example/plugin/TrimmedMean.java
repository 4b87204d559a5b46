package org.example.plugin;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.List;

/** Fills a hole with its column's mean, leaving out the lowest and the highest values. */
public final class TrimmedMean implements Imputer {
  private static final Parameter<Double> TRIM =
      Parameter.number("trim", "the share left out at each end", 0, 0.49).withDefault("0.1");

  @Override
  public String name() {
    return "trimmed-mean";
  }

  @Override
  public String summary() {
    return "the column's mean without its extremes";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(TRIM);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    double[] means =
        training.columns().stream().mapToDouble(c -> mean(c, settings.get(TRIM))).toArray();
    return (table, fillContext) -> {
      Fills.Builder fills = Fills.of(table);
      for (int column = 0; column < means.length; column++) {
        for (int row : table.column(column).missingRows()) {
          fills.set(row, column, means[column]);
        }
      }
      return fills.build();
    };
  }

  private static double mean(Column column, double trim) {
    double[] sorted = Arrays.stream(column.knownValues()).sorted().toArray();
    int cut = (int) (trim * sorted.length);
    return Arrays.stream(sorted, cut, sorted.length - cut).average().orElseThrow();
  }
}
