package io.putback.methods.regression.trees;

import io.putback.api.Column;
import io.putback.api.FittedImputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.methods.regression.chain.ChainedImputer;
import io.putback.methods.regression.chain.ColumnLearner;
import io.putback.methods.regression.chain.ColumnModel;
import java.util.List;
import java.util.Map;

/**
 * Chained forests, as in missForest (Stekhoven and Bühlmann 2012). By default the trees are
 * extremely randomised (Geurts, Ernst and Wehenkel 2006): each candidate column is cut at a random
 * point, which is faster and gives smoother fills. Random trees are Breiman's, with best cuts on
 * bootstrap samples. A draw takes a random row from a leaf (Doove, van Buuren and Dusseldorp 2014).
 *
 * <p>A tree on n rows with m candidates costs O(m n log n), and n is at most {@code rows}.
 */
public final class Forest extends ChainedImputer {
  private enum Kind {
    EXTRA,
    RANDOM
  }

  private static final Parameter<Integer> TREES =
      Parameter.integer("trees", "trees per column; a draw uses at most 10", 1, 100_000)
          .withDefault("100");
  private static final Parameter<Kind> KIND =
      Parameter.choice(
              "kind", "random cuts on all rows, or best cuts on bootstrap samples", Kind.class)
          .withDefault("extra");
  private static final Parameter<Double> SHARE =
      Parameter.number(
          "share",
          "the share of the predictors tried at each split; otherwise 0.5, and 0.25 in a table of labels",
          0,
          1);
  private static final Parameter<Integer> LEAF =
      Parameter.integer(
          "leaf",
          "the fewest rows in a leaf; otherwise 1, 3 for a draw, and up to 8 in a table of labels",
          1,
          1_000_000);
  private static final Parameter<Integer> ROWS =
      Parameter.integer(
              "rows", "the most rows in one tree; each tree samples its own", 2, 1_000_000)
          .withDefault("10000");

  /** A draw uses one tree per cell, so more trees would add cost and nothing else. */
  private static final int DRAW_TREES = 10;

  public Forest() {
    super(6, 5, 50);
  }

  @Override
  public String name() {
    return "forest";
  }

  @Override
  public String summary() {
    return "chained forests of extra or random trees, as in missForest";
  }

  @Override
  protected List<Parameter<?>> learnerParameters() {
    return List.of(TREES, KIND, SHARE, LEAF, ROWS);
  }

  @Override
  protected Map<String, Class<? extends ColumnModel>> modelKinds() {
    return Map.of("trees", TreeModel.class);
  }

  @Override
  protected ColumnLearner learner(
      Table training, FittedImputer start, Settings settings, boolean draws) {
    boolean random = settings.get(KIND) == Kind.RANDOM;
    int trees = draws ? Math.min(DRAW_TREES, settings.get(TREES)) : settings.get(TREES);
    // A label has few cuts, so chance hardly varies the trees, and deep ones all copy the same
    // noise.
    boolean labels =
        !random
            && 4 * training.columns().stream().filter(Column::hasLabels).count()
                >= 3L * training.columnCount();
    int leaf = draws ? 3 : labels ? Math.max(1, Math.min(8, training.rowCount() / 60)) : 1;
    return new TreeLearner(
        new SplitScale(training, random),
        trees,
        settings.find(SHARE).orElse(labels && !draws ? 0.25 : 0.5),
        settings.find(LEAF).orElse(leaf),
        settings.get(ROWS),
        random && !draws,
        draws);
  }
}
