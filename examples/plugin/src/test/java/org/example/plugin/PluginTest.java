package org.example.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import io.putback.testkit.ProviderContract;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Inherits the contract tests for every provider in this package. */
class PluginTest extends ProviderContract {
  @Override
  protected List<String> extraSpecs() {
    return List.of("trimmed-mean:trim=0.2");
  }

  @Test
  void anOutlierDoesNotMoveTheFill() {
    Table table = Table.of(Column.numeric("x", 1, 2, 3, 1000, Double.NaN));
    Context context = Context.seeded(0);
    FittedImputer fitted = Catalogue.load().method("trimmed-mean:trim=0.25").fit(table, context);
    assertEquals(2.5, fitted.fill(table, context).table().value(4, 0));
  }
}
