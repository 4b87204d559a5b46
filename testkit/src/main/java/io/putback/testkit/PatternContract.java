package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Cells;
import io.putback.api.Configured;
import io.putback.api.MissingnessPattern;
import io.putback.api.Table;
import java.util.List;

/** The promises of {@link MissingnessPattern}. */
record PatternContract(Catalogue catalogue, String spec) {
  List<Check> checks() {
    Table numbers = Tables.numbers(200, 20, 1);
    Table mixed = numbers.with(Tables.labels("side", 200, row -> row % 3 == 0 ? "left" : "right"));
    Table real = mixed.without(Cells.where(mixed, (row, column) -> (row + 3 * column) % 29 == 1));
    return List.of(
        new Check(
            "deletes some cells, but not all",
            () -> {
              long count = choose(numbers, 1).count();
              assertTrue(count > 0 && count < 200 * 20, "it deleted " + count);
            }),
        new Check(
            "chooses only known cells of a mixed table with holes",
            () -> {
              Cells cells = choose(real, 1);
              assertEquals(
                  real.missingCount() + cells.count(),
                  real.without(cells).missingCount(),
                  "the holes after deletion");
            }),
        new Check(
            "gives the same result with any thread count",
            () -> assertTrue(choose(real, 1).equals(choose(real, 3)), "the cells differ")));
  }

  private Cells choose(Table table, int threads) {
    Configured<MissingnessPattern> pattern = catalogue.configure(MissingnessPattern.class, spec);
    return pattern.provider().choose(table, pattern.settings(), Check.context(0, threads));
  }
}
