package io.putback.methods.regression.trees;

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
 * Chained classification and regression trees (Wasito 2003, 2.1.4; Burgette and Reiter 2010): one
 * tree per column, with the best cut of all columns at each node. A fill is its leaf's mean or
 * vote; a draw is a random row of the leaf, in a tree grown on a bootstrap sample.
 *
 * <p>A tree on n rows and p predictors costs O(p n log n).
 */
public final class Cart extends ChainedImputer {
  private static final Parameter<Integer> LEAF =
      Parameter.integer(
          "leaf", "the fewest rows in a leaf; otherwise 10, and 5 for a draw", 1, 1_000_000);
  private static final int MOST_ROWS = 200_000;

  public Cart() {
    super(10, 5, 50);
  }

  @Override
  public String name() {
    return "cart";
  }

  @Override
  public String summary() {
    return "chained classification and regression trees";
  }

  @Override
  protected List<Parameter<?>> learnerParameters() {
    return List.of(LEAF);
  }

  @Override
  protected Map<String, Class<? extends ColumnModel>> modelKinds() {
    return Map.of("trees", TreeModel.class);
  }

  @Override
  protected ColumnLearner learner(
      Table training, FittedImputer start, Settings settings, boolean draws) {
    int leaf = settings.find(LEAF).orElse(draws ? 5 : 10);
    return new TreeLearner(new SplitScale(training, true), 1, 1, leaf, MOST_ROWS, false, draws);
  }
}
