package io.putback.evaluation.experiment;

import static io.putback.evaluation.experiment.Fixtures.catalogue;
import static io.putback.evaluation.experiment.Fixtures.study;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.name.Names;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Imputer;
import io.putback.api.Listener;
import io.putback.api.OptionException;
import io.putback.api.Provider;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.api.Trial;
import io.putback.evaluation.experiment.Fixtures.Guess;
import io.putback.evaluation.experiment.Fixtures.Probe;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExperimentTest {
  private static final Context ALONE = Context.seeded(0).withThreads(1);
  private static final Study PLAIN = study(List.of("half", "wild"), List.of("mse"), 6);
  private static final Sample GIVEN =
      Sample.of(
          Table.of(
              Column.numeric(
                  "x",
                  IntStream.range(0, 60)
                      .mapToDouble(row -> row % 3 == 0 ? Double.NaN : 2)
                      .toArray())));

  private static Results run(Study study, Provider... more) {
    return Experiment.of(study, catalogue(more)).run(ALONE);
  }

  private static Standing first(Results results) {
    return results.comparisons().get(0).standings().get(0);
  }

  private static List<List<Score>> scores(Results results) {
    return results.comparisons().stream()
        .flatMap(comparison -> comparison.standings().stream())
        .map(Standing::scores)
        .toList();
  }

  private static Study on(Sample sample, long seed) {
    return new Study(
        List.of(DataSource.table("given", sample)),
        List.of("coin"),
        List.of("half"),
        List.of("mse"),
        3,
        seed);
  }

  private static <T> T sent(T value, Class<T> type) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return type.cast(
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
  }

  @Test
  void meansMatchTheory() {
    // A uniform's variance is 1/12, and that of the difference of two is 1/6.
    Comparison comparison =
        run(study(List.of("half", "wild"), List.of("mse"), 400)).comparisons().get(0);
    assertEquals(1 / 12.0, comparison.standing("half").mean(), 0.004);
    assertEquals(1 / 6.0, comparison.standing("wild").mean(), 0.016);
  }

  @Test
  void everyMethodGetsTheSameHolesAndEveryReplicateNewOnes() {
    List<Table> one = new ArrayList<>();
    List<Table> other = new ArrayList<>();
    run(
        study(List.of("one", "other"), List.of("mse", "mae"), 4),
        new Guess("one", (table, context) -> one.add(table) ? 0.0 : 1),
        new Guess("other", (table, context) -> other.add(table) ? 0.0 : 1));
    assertEquals(one, other);
    assertEquals(List.of(4, 4), List.of(one.size(), Set.copyOf(one).size()));
    assertTrue(one.stream().allMatch(table -> table.missingCount() > 0));
  }

  @Test
  void ratesOfOnePatternShareTheirTableAndSeed() {
    List<Trial> trials = new ArrayList<>();
    Results results =
        run(
            new Study(
                PLAIN.data(),
                List.of("coin:rate=0.1", "coin:rate=0.4"),
                List.of("half"),
                List.of("probe"),
                1,
                0),
            new Probe("probe", (trial, context) -> trials.add(trial) ? 0.0 : 1));
    assertEquals(
        trials.get(1).incomplete(), trials.get(0).incomplete().without(trials.get(1).deleted()));
    assertEquals(
        List.of("coin 0.1", "coin 0.4"),
        results.comparisons().stream().map(each -> each.family() + " " + each.rate()).toList());
  }

  @Test
  void scoresDependOnNeitherTheThreadsNorTheRestOfTheStudy() {
    assertEquals(
        scores(run(PLAIN)),
        scores(Experiment.of(PLAIN, catalogue()).run(Context.seeded(99).withThreads(4))));
    assertEquals(
        scores(run(PLAIN)).get(1).subList(0, 3),
        scores(run(study(List.of("wild"), List.of("mse", "mae"), 3))).get(0));
  }

  @Test
  void replicatesRunElsewhereAndInAnyOrderGiveTheSameResults() throws Exception {
    Sample marked =
        GIVEN
            .withResponse("x", Map.of("(Intercept)", 2.0))
            .withClusters(Column.categorical("class", new String[60]));
    Study study =
        new Study(
            List.of(DataSource.generator("noise"), DataSource.table("given", marked)),
            List.of("coin", "coin:rate=0.5"),
            PLAIN.methods(),
            List.of("mse", "pfc", "marks"),
            4,
            3);
    Probe marks =
        new Probe(
            "marks",
            (trial, context) ->
                trial.truth().coefficients().size()
                    + (trial.truth().clusters().isPresent() ? 2.0 : 0));
    List<Replicate> replicates = new ArrayList<>();
    for (int index : new int[] {2, 0, 3, 1, 2}) {
      replicates.add(
          sent(
              Experiment.of(sent(study, Study.class), catalogue(marks)).replicate(index, ALONE),
              Replicate.class));
    }
    Results results = Results.of(study, replicates);
    assertEquals(scores(run(study, marks)), scores(results));
    assertEquals(3, results.comparisons().get(11).standing("half").mean());
  }

  @Test
  void aResumedStudyRunsOnlyWhatIsLeft() {
    Experiment experiment = Experiment.of(PLAIN, catalogue());
    List<Integer> kept = new ArrayList<>();
    Results resumed =
        experiment.run(
            ALONE,
            List.of(experiment.replicate(4, ALONE), experiment.replicate(1, ALONE)),
            replicate -> kept.add(replicate.index()));
    assertEquals(List.of(0, 2, 3, 5), kept);
    assertEquals(scores(run(PLAIN)), scores(resumed));
  }

  @Test
  void replicatesOfAnotherSeedOrTableAreRefused() {
    List<Replicate> finished =
        List.of(Experiment.of(on(GIVEN, 0), catalogue()).replicate(0, ALONE));
    Sample edited = Sample.of(GIVEN.table().without(Cells.of(new int[] {1})));
    assertEquals(List.of(0), Results.of(on(GIVEN, 0), finished).replicates());
    for (Study other :
        List.of(on(GIVEN, 1), on(edited, 0), on(GIVEN.withResponse("x", Map.of()), 0))) {
      assertThrows(DataException.class, () -> Results.of(other, finished));
    }
  }

  @Test
  void aTablesOwnHolesAreNotScored() {
    assertArrayEquals(new double[] {2.25, 2.25, 2.25}, first(run(on(GIVEN, 0))).values());
  }

  @Test
  void aMethodThatThrowsIsRunOnceAndFailsEveryMetricThatApplies() {
    AtomicInteger calls = new AtomicInteger();
    Guess broken =
        new Guess(
            "broken",
            (table, context) -> {
              calls.incrementAndGet();
              throw new OptionException("Too few rows.");
            });
    Results results =
        run(study(List.of("broken", "half"), List.of("mse", "mae", "pfc"), 3), broken);
    assertEquals(3, calls.get());
    assertEquals(
        List.of(3, 3, 0),
        results.comparisons().stream().map(each -> each.standing("broken").failures()).toList());
    assertEquals("Too few rows.", first(results).scores().get(0).reason());
    assertEquals(3, results.comparisons().get(1).standing("half").scored());
    assertEquals(3, results.comparisons().get(2).standing("half").inapplicable());
  }

  @Test
  void aPluginThatCannotLinkIsAFailureToo() {
    Guess unlinked =
        new Guess(
            "unlinked",
            (table, context) -> {
              throw new NoClassDefFoundError("Gone");
            });
    assertEquals(
        "NoClassDefFoundError: Gone",
        first(run(study(List.of("unlinked"), List.of("mse"), 1), unlinked))
            .scores()
            .get(0)
            .reason());
  }

  @Test
  void aMetricsOwnSilentRefitsAreTimedAndWatched() {
    Guess restless =
        new Guess(
            "restless",
            (table, context) -> {
              context.listener().notConverged("Still moving.");
              return 0.0;
            });
    Probe refit =
        new Probe(
            "refit",
            (trial, context) -> {
              trial.method().fit(trial.incomplete(), context.silent());
              return 1.0;
            });
    Standing standing =
        first(run(study(List.of("restless"), List.of("refit"), 2), restless, refit));
    assertEquals(
        List.of(2, 2, 0), List.of(standing.unconverged(), standing.scored(), standing.failures()));
    assertTrue(standing.seconds() > 0);
  }

  @Test
  void aMetricsOwnWorkIsNotTheMethodsTime() {
    Results results =
        run(
            study(List.of("half"), List.of("idle", "huge"), 2),
            new Probe("idle", (trial, context) -> Double.NaN),
            new Probe("huge", (trial, context) -> Double.POSITIVE_INFINITY));
    assertEquals(0, first(results).seconds());
    assertEquals(2, first(results).inapplicable());
    assertEquals(2, results.comparisons().get(1).standing("half").failures());
  }

  @Test
  void aCancelledReplicateIsNotKeptAsAFailure() {
    AtomicInteger fits = new AtomicInteger();
    Guess counted =
        new Guess(
            "counted",
            (table, context) -> {
              fits.incrementAndGet();
              context.checkCancelled();
              return 0.0;
            });
    Context stopping =
        ALONE.withListener(
            new Listener() {
              @Override
              public boolean cancelled() {
                return fits.get() == 3;
              }
            });
    List<Replicate> kept = new ArrayList<>();
    Experiment experiment =
        Experiment.of(study(List.of("counted"), List.of("mse"), 5), catalogue(counted));
    assertThrows(CancellationException.class, () -> experiment.run(stopping, List.of(), kept::add));
    assertEquals(List.of(0, 1), kept.stream().map(Replicate::index).toList());
  }

  @Test
  void anImpossiblePatternStopsTheStudyAndIsNamed() {
    Study study =
        new Study(PLAIN.data(), List.of("coin:rate=1"), PLAIN.methods(), PLAIN.metrics(), 1, 0);
    assertEquals(
        "coin:rate=1 on noise: Too many.",
        assertThrows(OptionException.class, () -> run(study)).getMessage());
  }

  @Test
  void aModuleCanReplaceOrAddAProvider() {
    Study study =
        new Study(
            on(GIVEN, 0).data(), List.of("coin"), List.of("half", "new"), List.of("mse"), 1, 0);
    Comparison comparison =
        Experiment.of(
                study,
                catalogue(),
                binder -> {
                  binder
                      .bind(Imputer.class)
                      .annotatedWith(Names.named("half"))
                      .toInstance(new Guess("half", (table, context) -> 5.0));
                  binder
                      .bind(Imputer.class)
                      .annotatedWith(Names.named("new"))
                      .toInstance(new Guess("new", (table, context) -> 4.0));
                })
            .run(ALONE)
            .comparisons()
            .get(0);
    assertEquals(List.of(9.0, 4.0), comparison.standings().stream().map(Standing::mean).toList());
  }

  @Test
  void aModuleCanDecideWhatASpecMeans() {
    Experiment experiment =
        Experiment.of(
            study(List.of("alias"), List.of("mse"), 6),
            catalogue(),
            binder ->
                binder.bind(MethodSource.class).toInstance((spec, wired) -> wired.method("half")));
    assertEquals(scores(run(PLAIN)).get(0), scores(experiment.run(ALONE)).get(0));
  }

  @Test
  void anIncompleteStudyIsRefused() {
    assertThrows(OptionException.class, () -> study(List.of(), List.of("mse"), 1));
    assertThrows(OptionException.class, () -> study(List.of("half", "half"), List.of("mse"), 1));
    assertThrows(OptionException.class, () -> study(List.of("half"), List.of("mse"), 0));
    assertThrows(
        OptionException.class,
        () -> Experiment.of(study(List.of("hlaf"), List.of("mse"), 1), catalogue()));
  }
}
