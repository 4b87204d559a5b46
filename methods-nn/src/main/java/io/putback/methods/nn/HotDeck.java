package io.putback.methods.nn;

import io.putback.api.Ability;
import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Imputer;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Scale;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The cell of the nearest row that knows it and every column that the incomplete row knows, by the
 * weighted distance between z-scores (Solomon 2008, 3.2). A draw takes one of the k nearest. It
 * costs incomplete rows × the donors of their missingness pattern × columns.
 */
public final class HotDeck implements Imputer {
  private static final Parameter<List<String>> WEIGHTS =
      Parameter.list(
          "weights",
          "column weights in the distance, as in age:2+income:0.5; 1 for the others, and 0 leaves one out");
  private static final Parameter<Integer> K =
      Parameter.integer(
              "k", "how many of the nearest donors a draw chooses among", 1, Integer.MAX_VALUE)
          .withDefault("5");

  @Override
  public String name() {
    return "hotdeck";
  }

  @Override
  public String summary() {
    return "the nearest donor's own value, so that every fill really occurs";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(
        WEIGHTS, K, NeighbourParameters.DISTANCE, Scale.PARAMETER, NeighbourParameters.DONORS);
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    double[] weights = weights(training, settings.find(WEIGHTS).orElse(List.of()));
    return new HotDeckModel(DonorPool.of(training, settings, context), weights, settings.get(K));
  }

  @Override
  public FittedImputer restore(State state, Settings settings, Context context) {
    DonorPool donors = DonorPool.restore(state);
    double[] weights = weights(donors.table(), settings.find(WEIGHTS).orElse(List.of()));
    return new HotDeckModel(donors, weights, settings.get(K));
  }

  private static double[] weights(Table training, List<String> entries) {
    double[] weights = new double[training.columnCount()];
    Arrays.fill(weights, 1);
    for (String entry : entries) {
      int split = Math.max(entry.lastIndexOf(':'), entry.lastIndexOf('='));
      String number = entry.substring(split + 1).strip();
      if (split < 1 || !number.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d{1,2})?")) {
        throw new OptionException(
            "'"
                + entry
                + "' in the weights of hotdeck must be a column and a number from 0, as in age:2.");
      }
      weights[training.indexOf(entry.substring(0, split).strip())] = Double.parseDouble(number);
    }
    return weights;
  }
}
