package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The promises of {@link Imputer} and {@link FittedImputer}. */
final class ImputerContract {
  private static final int THREADS = 3;

  private final Catalogue catalogue;
  private final String spec;
  private final Set<Ability> abilities;
  private final Table training = Tables.ordinary(36, 1);
  private final Table later = Tables.ordinary(14, 2);
  private @Nullable FittedImputer fitted;

  ImputerContract(Catalogue catalogue, String spec, Set<Ability> abilities) {
    this.catalogue = catalogue;
    this.spec = spec;
    this.abilities = abilities;
  }

  List<Check> checks() {
    List<Check> checks = new ArrayList<>();
    checks.add(new Check("fills every hole and keeps every known cell", this::fillsUnaided));
    checks.add(
        new Check(
            "fills a mixed table, and new rows",
            () -> {
              completes(fitted(), training);
              completes(fitted(), later);
            }));
    checks.add(new Check("gives the same result with any thread count", this::ignoresThreads));
    checks.add(new Check("fills a row alike whatever rows come with it", this::ignoresOtherRows));
    checks.add(new Check("matches columns by name", this::matchesByName));
    checks.add(new Check("keeps a label that it never saw", this::keepsUnseenLabels));
    checks.add(new Check("fills from several threads at once", this::isThreadSafe));
    checks.add(
        new Check(
            "fills holes after training on none",
            () -> completes(fit(Tables.mixed(20, 1), 1), later)));
    Tables.awkward()
        .forEach(
            (oddity, table) ->
                checks.add(new Check("survives " + oddity, () -> completes(fit(table, 1), table))));
    if (abilities.contains(Ability.DRAWS)) {
      checks.add(new Check("draws values that follow the seed", this::draws));
    }
    if (abilities.contains(Ability.CLUSTERS)) {
      checks.add(new Check("gives each row memberships that sum to one", this::clusters));
    }
    if (abilities.contains(Ability.REFINES)) {
      checks.add(new Check("refines another method's fills", this::refines));
    }
    return checks;
  }

  /** The catalogue mends what an imputer leaves or changes, so this goes around it. */
  private void fillsUnaided() {
    Table table =
        abilities.contains(Ability.LABELS) ? training : Tables.punch(Tables.numbers(30, 4, 1));
    Configured<Imputer> imputer = catalogue.configure(Imputer.class, spec);
    FillChecks.complete(
        table, imputer.provider().fit(table, imputer.settings(), context()).fill(table, context()));
  }

  private void ignoresThreads() {
    FittedImputer parallel = fit(training, THREADS);
    FillChecks.same(
        fitted().fill(training, context()), parallel.fill(training, Check.context(0, THREADS)));
  }

  private void ignoresOtherRows() {
    for (Table table : List.of(later, training.rows(IntStream.range(0, 12).toArray()))) {
      int last = table.rowCount() - 1;
      Fills together = fitted().fill(table, context());
      Fills reversed =
          fitted()
              .fill(
                  table.rows(IntStream.rangeClosed(0, last).map(row -> last - row).toArray()),
                  context());
      for (int row = 0; row <= last; row++) {
        FillChecks.sameRow(together, row, reversed, last - row);
        FillChecks.sameRow(together, row, fitted().fill(table.rows(row), context()), 0);
      }
    }
    Fills whole = fitted().fill(training, context());
    FillChecks.sameRow(whole, 1, fitted().fill(training.rows(1), context()), 0);
  }

  private void matchesByName() {
    List<String> names = new ArrayList<>(later.names());
    Collections.reverse(names);
    FillChecks.same(fitted().fill(later, context()), fitted().fill(later.select(names), context()));
  }

  private void keepsUnseenLabels() {
    Column sizes = later.column("size");
    completes(
        fitted(),
        later.with(
            Tables.labels(
                "size",
                sizes.size(),
                row -> sizes.isMissing(row) ? null : row % 2 == 0 ? "giant" : sizes.label(row))));
  }

  private void isThreadSafe() {
    FittedImputer shared = fitted();
    List<Table> tables = List.of(training, later);
    List<Fills> alone = tables.stream().map(table -> shared.fill(table, context())).toList();
    Check.context(0, 4)
        .forEach(
            8,
            task ->
                FillChecks.same(alone.get(task % 2), shared.fill(tables.get(task % 2), context())));
  }

  private void draws() {
    Fills drawn = fitted().draw(training, context());
    FillChecks.same(drawn, fitted().draw(training, Check.context(0, THREADS)));
    assertNotEquals(
        drawn.table(),
        fitted().draw(training, Check.context(1, 1)).table(),
        "two seeds gave the same draws");
  }

  private void clusters() {
    double[][] memberships = fitted().memberships(later, context());
    assertEquals(later.rowCount(), memberships.length, "the number of rows");
    for (int row = 0; row < memberships.length; row++) {
      assertEquals(memberships[0].length, memberships[row].length, "the number of clusters");
      FillChecks.distribution(memberships[row], "row " + (row + 1));
    }
  }

  private void refines() {
    Table table =
        abilities.contains(Ability.LABELS) ? training : Tables.punch(Tables.numbers(30, 4, 1));
    FittedImputer start = new AverageMethod().fit(table, context());
    completes(catalogue.method(spec).refine(table, start, context()), table);
  }

  private void completes(FittedImputer imputer, Table table) {
    FillChecks.complete(table, imputer.fill(table, context()));
    if (abilities.contains(Ability.DRAWS)) {
      FillChecks.complete(table, imputer.draw(table, context()));
    }
  }

  private synchronized FittedImputer fitted() {
    if (fitted == null) {
      fitted = fit(training, 1);
    }
    return fitted;
  }

  private FittedImputer fit(Table table, int threads) {
    return catalogue.method(spec).fit(table, Check.context(0, threads));
  }

  private static Context context() {
    return Check.context(0, 1);
  }
}
