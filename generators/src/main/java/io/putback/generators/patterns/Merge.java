package io.putback.generators.patterns;

import io.putback.api.Parameter;
import io.putback.api.Settings;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A table seen as two databases, one above the other, which lack some columns.
 *
 * @param rows the rows in order: the first database has those before the split
 * @param columns the columns in order
 */
record Merge(int[] rows, int[] columns) {
  enum Layout {
    SHUFFLED,
    ORDERED
  }

  static final Parameter<Layout> LAYOUT =
      Parameter.choice(
              "layout", "random rows and columns, or blocks in the table's corners", Layout.class)
          .withDefault("shuffled");

  static Merge of(Scope scope, Settings settings, RandomGenerator random) {
    int[] rows = IntStream.range(0, scope.table().rowCount()).toArray();
    if (scope.columns().length < 2 || rows.length < 2) {
      throw scope.impossible(
          "two merged databases need two rows and two columns, one of them shared",
          "use another pattern");
    }
    return settings.get(LAYOUT) == Layout.ORDERED
        ? new Merge(rows, scope.columns())
        : new Merge(Scope.shuffled(rows, random), Scope.shuffled(scope.columns(), random));
  }
}
