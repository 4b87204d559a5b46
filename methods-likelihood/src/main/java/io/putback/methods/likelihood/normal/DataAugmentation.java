package io.putback.methods.likelihood.normal;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Fingerprint;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.normal.NormalFit;
import io.putback.methods.likelihood.columns.ModelColumns;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Data augmentation for the normal model (Tanner and Wong 1987; Wasito 2003, 2.2.2). From the EM
 * estimate, a chain draws the holes given μ and Σ, then μ and Σ given the completed table. The best
 * guess is the mean of the conditional means under the kept parameters. A draw runs the chain on
 * from one of them. A step costs about as much as one of EM.
 *
 * <p>The diagnostic is Gelman and Rubin's R-hat between the halves of the kept chain, at its worst
 * over the means and log variances.
 */
public final class DataAugmentation implements Imputer {
  private static final Parameter<Integer> BURN_IN =
      Parameter.integer(
          "burn-in",
          "steps that are thrown away first; by default from how slowly EM converged",
          0,
          1_000_000);
  private static final Parameter<Integer> THINNING =
      Parameter.integer(
          "thinning",
          "steps between kept parameters; by default from how slowly EM converged",
          1,
          1_000_000);
  private static final Parameter<Integer> SAMPLES =
      Parameter.integer("samples", "sets of parameters that are kept", 4, 100_000)
          .withDefault("40");

  /** The worst of many short chains passes 1.1 by chance alone; it passes this when it drifts. */
  private static final double UNSETTLED = 1.5;

  @Override
  public String name() {
    return "da";
  }

  @Override
  public String summary() {
    return "data augmentation: a Markov chain over the holes and the normal model, started from EM";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(BURN_IN, THINNING, SAMPLES, Em.RIDGE);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    return ModelColumns.fitVarying(training, table -> run(table, settings, context));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return Em.restored(state);
  }

  private static FittedImputer run(Table table, Settings settings, Context context) {
    Coding coding = ModelColumns.coding(table, Em.LABEL_SLOTS);
    if (FittedFactors.suits(table, coding)) {
      context.warn(
          "The table is too wide for da's full covariance, so em's low-rank model was used.");
      return FittedFactors.of(table, coding, settings.find(Em.RIDGE), context);
    }
    FittedNormal start =
        FittedNormal.of(
            table, coding, settings.find(Em.RIDGE), new NormalFit.Limits(1e-4, 500), context);
    int forgetting = start.forgettingSteps();
    int burnIn = given(settings, BURN_IN, 2 * forgetting, context);
    int thinning = given(settings, THINNING, start.thinning(), context);
    List<MultivariateNormal> kept = start.sample(burnIn, thinning, settings.get(SAMPLES), context);
    diagnose(kept, context);
    return NormalImputer.of(start, kept, Fingerprint.of(table), context, own -> kept);
  }

  private static int given(
      Settings settings, Parameter<Integer> parameter, int chosen, Context context) {
    if (settings.find(parameter).isEmpty()) {
      context.listener().chose(parameter.name(), Integer.toString(chosen));
    }
    return settings.find(parameter).orElse(chosen);
  }

  private static void diagnose(List<MultivariateNormal> kept, Context context) {
    double[] worst =
        IntStream.range(0, kept.get(0).width())
            .boxed()
            .flatMap(
                slot ->
                    Stream.of(
                        kept.stream().mapToDouble(model -> model.mean()[slot]).toArray(),
                        kept.stream()
                            .mapToDouble(model -> Math.log(model.covariance()[slot][slot]))
                            .toArray()))
            .max(Comparator.comparingDouble(DataAugmentation::splitRHat))
            .orElseThrow();
    double rHat = splitRHat(worst);
    String shown = String.format(Locale.ROOT, "%.2f", rHat);
    context.listener().traced("slowest parameter", worst);
    context.listener().chose("r-hat", shown);
    if (rHat > UNSETTLED) {
      context
          .listener()
          .notConverged(
              "da's chain was still drifting (R-hat "
                  + shown
                  + "); raise 'burn-in', 'thinning' or 'samples'.");
    }
  }

  static double splitRHat(double[] chain) {
    int half = chain.length / 2;
    Column first = Column.numeric("first", Arrays.copyOf(chain, half));
    Column second =
        Column.numeric("second", Arrays.copyOfRange(chain, chain.length - half, chain.length));
    double spread = (Math.pow(first.deviation(), 2) + Math.pow(second.deviation(), 2)) / 2;
    double between = Math.pow(first.mean() - second.mean(), 2) / 2;
    return Math.sqrt((spread + between) / (spread * half / (half - 1)));
  }
}
