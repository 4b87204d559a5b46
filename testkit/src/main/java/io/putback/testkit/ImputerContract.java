package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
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
import io.putback.api.Journal;
import io.putback.api.Method;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The promises of {@link Imputer} and {@link FittedImputer}. */
final class ImputerContract {
  private static final int THREADS = 3;
  private static final int CALLERS = 6;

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
    if (!abilities.contains(Ability.ROW_ORDER)) {
      checks.add(new Check("fills a row alike whatever rows come with it", this::ignoresOtherRows));
    }
    checks.add(new Check("learns from columns in any order", this::ignoresColumnOrder));
    checks.add(new Check("keeps a label that it never saw", this::keepsUnseenLabels));
    checks.add(new Check("fills from several threads at once", this::isThreadSafe));
    checks.add(
        new Check(
            "fills holes after training on none",
            () -> completes(fit(Tables.mixed(20, 1), 1), later)));
    checks.add(
        new Check("gives the same results after it is saved and restored", this::roundTrips));
    Tables.awkward()
        .forEach(
            (oddity, table) ->
                checks.add(new Check("survives " + oddity, () -> survives(oddity, table))));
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

  /** The order may steer a chain or a random stream, so the fills need only be near each other. */
  private void ignoresColumnOrder() {
    List<String> names = new ArrayList<>(training.names());
    Collections.reverse(names);
    Table reversed = training.select(names);
    Table one = completes(fitted(), training).table();
    Table other = completes(fit(reversed, 1), reversed).table();
    for (Column column : training.columns()) {
      if (!column.hasLabels()) {
        double gap = one.column(column.name()).mean() - other.column(column.name()).mean();
        assertEquals(
            0,
            gap * column.size() / column.missingCount(),
            2 * column.deviation(),
            "the mean change in the fills of '" + column.name() + "'");
      }
    }
  }

  private void survives(String oddity, Table table) {
    if (Tables.UNINFORMATIVE.contains(oddity)) {
      completes(fit(table, 1), table, context());
    } else {
      completes(fit(table, 1), table);
    }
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

  /**
   * The calls are the first that a new fit gets, so that whatever it sets up lazily is raced for.
   */
  private void isThreadSafe() {
    List<Table> tables = List.of(training, later);
    List<Fills> alone = tables.stream().map(table -> fitted().fill(table, context())).toList();
    FittedImputer untouched = fit(training, 1);
    Phaser start = new Phaser(CALLERS);
    List<CompletableFuture<Fills>> calls = new ArrayList<>();
    for (int caller = 0; caller < CALLERS; caller++) {
      Table table = tables.get(caller % 2);
      calls.add(
          CompletableFuture.supplyAsync(
              () -> {
                start.arriveAndAwaitAdvance();
                return untouched.fill(table, context());
              },
              call -> new Thread(call).start()));
    }
    CompletableFuture.allOf(calls.toArray(CompletableFuture<?>[]::new)).join();
    for (int caller = 0; caller < CALLERS; caller++) {
      FillChecks.same(alone.get(caller % 2), calls.get(caller).join());
    }
  }

  private void draws() {
    Fills drawn = fitted().draw(training, context());
    FillChecks.same(drawn, fitted().draw(training, Check.context(0, THREADS)));
    assertNotEquals(
        drawn.table(),
        fitted().draw(training, Check.context(1, 1)).table(),
        "two seeds gave the same draws");
  }

  /** An imputer with no state of its own passes if fitting it again gives the same results. */
  private void roundTrips() {
    Method method = catalogue.method(spec);
    restored(fitted(), training, state -> method.restore(state, context().withSeed(99)));
    Table complete = Tables.mixed(20, 1);
    restored(fit(complete, 1), complete, state -> method.restore(state, context()));
    if (abilities.contains(Ability.REFINES) && abilities.contains(Ability.LABELS)) {
      FittedImputer start = new AverageMethod().fit(training, context());
      restored(
          method.refine(training, start, context()),
          training,
          state -> method.restore(state, start, context()));
    }
  }

  private void restored(
      FittedImputer original, Table own, Function<State, FittedImputer> restorer) {
    byte[] saved =
        original.save(abilities.contains(Ability.DRAWS), context()).orElseThrow().toBytes();
    FittedImputer restored = restorer.apply(State.fromBytes(saved));
    for (Table table : List.of(own, later)) {
      FillChecks.same(original.fill(table, context()), restored.fill(table, context()));
      if (abilities.contains(Ability.DRAWS)) {
        FillChecks.same(original.draw(table, context()), restored.draw(table, context()));
      }
      if (abilities.contains(Ability.CLUSTERS)) {
        assertArrayEquals(
            original.memberships(table, context()),
            restored.memberships(table, context()),
            "the memberships");
      }
    }
    for (String column : own.names()) {
      assertEquals(original.importances(column), restored.importances(column), "the importances");
      assertEquals(original.blend(column), restored.blend(column), "the blend");
    }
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

  /** The catalogue gives the mean to a hole that an imputer leaves, which must not count. */
  private Fills completes(FittedImputer imputer, Table table) {
    Journal journal = new Journal(context().listener());
    Fills fills = completes(imputer, table, context().withListener(journal));
    assertEquals(
        List.of(),
        journal.warnings().stream().filter(text -> text.contains("had nothing to go on")).toList(),
        "holes were left, or given values that are not finite");
    return fills;
  }

  private Fills completes(FittedImputer imputer, Table table, Context context) {
    Fills fills = imputer.fill(table, context);
    FillChecks.complete(table, fills);
    if (abilities.contains(Ability.DRAWS)) {
      FillChecks.complete(table, imputer.draw(table, context));
    }
    return fills;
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
