package io.putback.spark;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Settings;
import io.putback.api.Table;

/** A third party's imputer, which the tests' class path provides. */
public final class Seven implements Imputer {
  @Override
  public String name() {
    return "seven";
  }

  @Override
  public String summary() {
    return "the same number in every hole";
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return (table, filling) -> {
      Fills.Builder fills = Fills.of(table);
      for (int j = 0; j < table.columnCount(); j++) {
        for (int row : table.column(j).missingRows()) {
          fills.set(row, j, 777.7);
        }
      }
      return fills.build();
    };
  }
}
