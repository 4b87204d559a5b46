package io.putback.generators.patterns;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rows of each unit, in the table's order, and the columns that may lose cells. */
record UnitRuns(Scope scope, List<int[]> units) {
  static final Parameter<String> UNIT =
      Parameter.text(
          "unit", "the column of units, which takes no part; by default the data model's, or none");

  static UnitRuns of(Table table, Settings settings, Context context) {
    Optional<Column> unit = settings.find(UNIT).or(context.roles()::unit).map(table::column);
    Map<Double, IntStream.Builder> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      rows.computeIfAbsent(unit.isPresent() ? unit.get().value(row) : 0, key -> IntStream.builder())
          .add(row);
    }
    Scope scope =
        Scope.of(table, settings)
            .without(unit.stream().mapToInt(column -> table.indexOf(column.name())).toArray());
    scope.requireRoom();
    return new UnitRuns(scope, rows.values().stream().map(own -> own.build().toArray()).toList());
  }

  /** Every row, unit after unit. */
  int[] order() {
    return units.stream().flatMapToInt(Arrays::stream).toArray();
  }
}
