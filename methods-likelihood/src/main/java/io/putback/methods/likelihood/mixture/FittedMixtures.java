package io.putback.methods.likelihood.mixture;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Deferred;
import io.putback.api.internal.Fingerprint;
import io.putback.kernels.coding.Chances;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.methods.likelihood.normal.RowDraw;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Guesses from an average of mixtures, and draws from one mixture that is fitted to a bootstrap
 * sample, so that its parameters vary as their posterior does. That one is coarser and less
 * shrunken, because a draw needs honest variances and slopes.
 *
 * @param training the fingerprint of the rows learned from, which get a new fit for every draw
 * @param bootstraps the fits that other tables choose among, so that a saved model needs no rows
 */
record FittedMixtures(
    MixtureAverage average, long training, List<Deferred<StudentMixture>> bootstraps)
    implements FittedImputer {
  private static final int STEPS = 12;
  private static final int MOST_COMPONENTS = 12;
  private static final int BOOTSTRAPS = 20;

  static FittedMixtures of(MixtureAverage average, Table sample, Context context) {
    Context drawing = context.derive("bootstraps");
    return new FittedMixtures(
        average,
        Fingerprint.of(sample),
        IntStream.range(0, BOOTSTRAPS)
            .mapToObj(
                i -> Deferred.learned(drawing.derive(i), own -> bootstrap(average, sample, own)))
            .toList());
  }

  static FittedMixtures restore(State state) {
    List<Optional<StudentMixture>> saved =
        state.has("bootstraps")
            ? state.list("bootstraps", StudentMixture.class).stream().map(Optional::of).toList()
            : List.of(Optional.empty());
    return new FittedMixtures(
        state.get("mixtures", MixtureAverage.class),
        state.get("training", Long.class),
        saved.stream().map(Deferred::restored).toList());
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    State state = State.of("mixtures", average).with("training", training);
    return Optional.of(
        draws
            ? state.with(
                "bootstraps", context.map(bootstraps.size(), i -> bootstraps.get(i).get(context)))
            : state);
  }

  @Override
  public Fills fill(Table table, Context context) {
    return average.fill(table, context);
  }

  private static StudentMixture bootstrap(MixtureAverage average, Table training, Context context) {
    CodedRows rows = CodedRows.of(average.coding().rows(training));
    double[][] completed = average.completed(rows.cells());
    int width = rows.width();
    int[] picks =
        context.derive("bootstrap").random().ints(rows.count(), 0, rows.count()).toArray();
    CodedRows sample =
        CodedRows.of(Arrays.stream(picks).mapToObj(i -> rows.cells()[i]).toArray(double[][]::new));
    double[][] first = Arrays.stream(picks).mapToObj(i -> completed[i]).toArray(double[][]::new);
    int components = Math.max(1, Math.min(MOST_COMPONENTS, rows.count() / (20 + 4 * width)));
    double ridge = Math.min(width, Math.max(0.5, 2.0 * width * width / rows.count()));
    StudentMixture.Smoothing smoothing =
        new StudentMixture.Smoothing(width, ridge, 100, 1, components);
    return StudentMixtureFit.of(sample, first, components, STEPS, smoothing, context.derive("fit"))
        .mixture();
  }

  @Override
  public Fills draw(Table table, Context context) {
    StudentMixture mixture =
        Fingerprint.of(table) == training
            ? bootstrap(average, table, context)
            : bootstraps
                .get(context.acrossParts().derive("bootstrap").random().nextInt(bootstraps.size()))
                .get(context);
    Coding coding = average.coding();
    Fills.Builder fills = Fills.of(table);
    RowBlocks.forEach(
        table.rowCount(),
        context,
        (from, to, own) -> {
          ConditionalNormal[] workspace = mixture.workspace();
          RandomGenerator random = own.random();
          double[] coded = new double[coding.width()];
          for (int row = from; row < to; row++) {
            coding.encode(table, row, coded);
            Responsibilities shares =
                mixture.weigh(coded, HolePattern.of(coded), Responsibilities.none(), workspace);
            MultivariateNormal component =
                mixture.component(shares.components()[Chances.pick(shares.shares(), random)]);
            RowDraw.of(component, workspace[0]).draw(coding, table, row, random, fills);
          }
        });
    return fills.build();
  }
}
