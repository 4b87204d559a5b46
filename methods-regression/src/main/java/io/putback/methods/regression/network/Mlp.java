package io.putback.methods.regression.network;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A feed-forward network (Wasito 2003, 2.1.5), trained as a denoising autoencoder (Vincent et al.
 * 2008). It sees a row's known cells and which are missing, and gives all of them back. Each
 * minibatch hides known cells at random and scores the squared error on those alone, so one network
 * serves every column and every pattern of holes. Training stops early, on deleted cells.
 *
 * <p>A step costs O(b w (w + p)) with batches of b rows, w units and p columns, whatever the rows.
 */
public final class Mlp implements Imputer {
  private static final Parameter<Integer> WIDTH =
      Parameter.integer("width", "the units in each hidden layer", 1, 4096).withDefault("128");
  private static final Parameter<Integer> LAYERS =
      Parameter.integer("layers", "the hidden layers", 1, 16).withDefault("2");
  private static final Parameter<Integer> BATCH =
      Parameter.integer("batch", "the rows in a minibatch", 1, 65_536).withDefault("64");
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "the first learning rate", 1e-6, 1).withDefault("0.005");
  private static final Parameter<Integer> STEPS =
      Parameter.integer("steps", "the most minibatches", 1, Integer.MAX_VALUE).withDefault("20000");
  private static final Parameter<Double> HIDE =
      Parameter.number(
              "hide",
              "the share of known cells that a minibatch hides, beyond one column a row",
              0,
              0.9)
          .withDefault("0.15");
  private static final Parameter<Integer> NETWORKS =
      Parameter.integer("networks", "how many networks are averaged", 1, 1000).withDefault("2");

  private static final int MOST_LABELS = 500;

  @Override
  public String name() {
    return "mlp";
  }

  @Override
  public String summary() {
    return "a feed-forward network that learns to put back hidden cells";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(WIDTH, LAYERS, BATCH, RATE, STEPS, HIDE, NETWORKS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    MaskedRows rows =
        new MaskedRows(
            Coding.oneHot(training, Scale.STANDARD, MOST_LABELS), training.columnCount());
    NetworkTraining.Plan plan =
        new NetworkTraining.Plan(
            settings.get(WIDTH),
            settings.get(LAYERS),
            settings.get(BATCH),
            settings.get(RATE),
            settings.get(STEPS),
            settings.get(HIDE));
    List<NetworkTraining.Result> results =
        context.map(
            settings.get(NETWORKS),
            n ->
                new NetworkTraining(rows, plan, context.derive(n).random())
                    .run(training, context.derive(n)));
    context.listener().traced("loss on deleted cells", results.get(0).losses());
    if (results.stream().anyMatch(Mlp::stillLearning)) {
      context
          .listener()
          .notConverged(
              "mlp was still learning after "
                  + plan.steps()
                  + " minibatches. Raise its parameter 'steps'.");
    }
    List<Network> networks = results.stream().map(NetworkTraining.Result::network).toList();
    Set<Integer> fixed =
        IntStream.range(0, training.columnCount())
            .filter(j -> !training.column(j).hasLabels() && training.column(j).deviation() == 0)
            .mapToObj(rows.coding()::start)
            .collect(Collectors.toUnmodifiableSet());
    return new FittedNetworks(rows, networks, fixed);
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    return state.get("networks", FittedNetworks.class);
  }

  private static boolean stillLearning(NetworkTraining.Result result) {
    double[] losses = result.losses();
    return !result.stalled()
        && (losses.length < 4
            || losses[losses.length - 1] < 0.98 * losses[losses.length * 3 / 4 - 1]);
  }
}
