package io.putback.evaluation.experiment;

import com.google.inject.Module;
import io.putback.api.Catalogue;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Generator;
import io.putback.api.Journal;
import io.putback.api.Listener;
import io.putback.api.Method;
import io.putback.api.Metric;
import io.putback.api.MissingnessPattern;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.evaluation.draws.Draws;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Runs a {@link Study}. It is immutable and thread-safe.
 *
 * <pre>{@code
 * Results results = Experiment.of(study, Catalogue.load()).run(Context.seeded(0));
 * }</pre>
 *
 * <p>A context gives the threads, progress and cancellation. The seed is always the study's, and a
 * trial's random streams depend on nothing else in the study, so adding a method, a pattern or a
 * replicate changes no other score.
 */
public final class Experiment {
  private final Study study;
  private final String fingerprint;
  private final List<Source> sources;
  private final List<Configured<MissingnessPattern>> patterns;
  private final List<Method> methods;
  private final List<Configured<Metric>> metrics;

  /** {@code stream} names the random stream, which all settings of one generator share. */
  private record Source(String name, String stream, Function<Context, Sample> sample) {}

  private Experiment(Study study, Wiring.Parts parts) {
    Catalogue catalogue = parts.catalogue();
    this.study = study;
    fingerprint = study.fingerprint();
    sources = study.data().stream().map(data -> source(data, catalogue)).toList();
    patterns =
        study.patterns().stream()
            .map(spec -> catalogue.configure(MissingnessPattern.class, spec))
            .toList();
    methods =
        study.methods().stream()
            .map(spec -> Draws.of(parts.methods().method(spec, catalogue)))
            .toList();
    metrics =
        study.metrics().stream().map(spec -> catalogue.configure(Metric.class, spec)).toList();
  }

  /**
   * Wires a study from a catalogue. Each provider is bound under its extension point and name, as
   * in {@code bind(Imputer.class).annotatedWith(Names.named("knn"))}; the modules may override
   * those bindings, add more, or bind a {@link MethodSource}.
   *
   * @throws OptionException if a spec is wrong
   */
  public static Experiment of(Study study, Catalogue catalogue, Module... overrides) {
    return new Experiment(study, Wiring.wire(catalogue, List.of(overrides)));
  }

  /** Runs every replicate, in parallel. */
  public Results run(Context context) {
    return run(context, List.of(), replicate -> {});
  }

  /**
   * Runs the replicates that are not among the finished ones, and hands each to {@code keeper} as
   * it ends, from any thread.
   *
   * @throws DataException if a finished replicate is another study's
   */
  public Results run(Context context, Collection<Replicate> finished, Consumer<Replicate> keeper) {
    SortedMap<Integer, Replicate> done = Results.byIndex(study, finished);
    int[] due =
        IntStream.range(0, study.replicates()).filter(index -> !done.containsKey(index)).toArray();
    long total = (long) due.length * study.trials();
    AtomicLong trials = new AtomicLong();
    context.listener().progress("trials", 0, total);
    List<Replicate> all = new ArrayList<>(done.values());
    all.addAll(
        context.map(
            due.length,
            i -> {
              Replicate replicate =
                  replicate(
                      due[i],
                      context,
                      () -> context.listener().progress("trials", trials.incrementAndGet(), total));
              keeper.accept(replicate);
              return replicate;
            }));
    return Results.of(study, all);
  }

  /**
   * Runs one replicate, numbered from 0. Its scores are the same wherever and whenever it is run;
   * {@link Results#of} puts replicates together.
   */
  public Replicate replicate(int index, Context context) {
    return replicate(Objects.checkIndex(index, study.replicates()), context, () -> {});
  }

  private Replicate replicate(int index, Context context, Runnable afterTrial) {
    Context seeded = context.withSeed(study.seed()).derive(index);
    List<Outcome> outcomes = new ArrayList<>();
    Journal journal = new Journal(context.silent().listener());
    for (Source source : sources) {
      Context own = seeded.derive(source.stream);
      Context drawing = own.derive("data").withListener(journal).scoped(source.name);
      Sample truth = naming(source.name, () -> source.sample.apply(drawing));
      own.map(
              patterns.size(),
              i -> {
                Configured<MissingnessPattern> pattern = patterns.get(i);
                String setting = pattern.spec() + " on " + source.name;
                Listener listener = own.withListener(journal).scoped(setting).listener();
                return trials(
                    naming(setting, () -> Amputation.make(truth, pattern, listener, own)),
                    afterTrial);
              })
          .forEach(outcomes::addAll);
    }
    // A method that was stopped part way may have returned something.
    context.checkCancelled();
    return new Replicate(fingerprint, index, outcomes, journal.warnings());
  }

  private List<Outcome> trials(Amputation holes, Runnable afterTrial) {
    return holes
        .context()
        .map(
            methods.size(),
            i -> {
              Outcome outcome = Scoring.run(holes, methods.get(i), metrics);
              afterTrial.run();
              return outcome;
            });
  }

  private static Source source(DataSource data, Catalogue catalogue) {
    Optional<Sample> given = data.given();
    if (given.isPresent()) {
      return new Source(data.name(), "", context -> given.get());
    }
    Configured<Generator> generator = catalogue.configure(Generator.class, data.name());
    return new Source(
        data.name(),
        generator.provider().name(),
        context -> generator.provider().generate(generator.settings(), context));
  }

  /** A refusal to make a table or its holes stops the study, and says which of them it was. */
  private static <T> T naming(String part, Supplier<T> work) {
    try {
      return work.get();
    } catch (OptionException refusal) {
      throw new OptionException(part + ": " + refusal.getMessage());
    } catch (DataException refusal) {
      throw new DataException(part + ": " + refusal.getMessage(), refusal);
    }
  }
}
