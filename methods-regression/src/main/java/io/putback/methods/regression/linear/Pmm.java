package io.putback.methods.regression.linear;

import io.putback.api.FittedImputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.regression.LinearPredictor;
import io.putback.kernels.regression.RidgeRegression;
import io.putback.methods.regression.chain.ChainedImputer;
import io.putback.methods.regression.chain.ColumnLearner;
import io.putback.methods.regression.chain.ColumnModel;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * Chained equations with predictive mean matching (Little 1988; van Buuren 2018, 3.4). A number is
 * predicted by linear regression and takes the value of a row with a near prediction, so every fill
 * was really observed. A draw predicts holes from drawn coefficients and donors from estimated
 * ones, and takes a random donor; a best guess takes the donor nearest to their mean. A label comes
 * from a logistic regression.
 *
 * <p>With h holes in n rows and p predictors, a step costs O(h p² + n p).
 */
public final class Pmm extends ChainedImputer {
  private static final Parameter<Integer> DONORS =
      Parameter.integer(
          "donors",
          "the nearest rows to choose from; otherwise 5 for a draw, and half the root of the rows for a best guess",
          1,
          1_000_000);

  /** A best guess gains nothing from a denser pool of donors than this. */
  private static final int MOST_DONORS = 4096;

  private static final int RUN = 16;

  public Pmm() {
    super(10, 10, 60);
  }

  @Override
  public String name() {
    return "pmm";
  }

  @Override
  public String summary() {
    return "chained equations with predictive mean matching, as in mice";
  }

  @Override
  protected List<Parameter<?>> learnerParameters() {
    return List.of(DONORS);
  }

  @Override
  protected Map<String, Class<? extends ColumnModel>> modelKinds() {
    return Map.of("matching", MatchingModel.class, "logistic", LogisticModel.class);
  }

  @Override
  protected ColumnLearner learner(
      Table training, FittedImputer start, Settings settings, boolean draws) {

    return new LinearLearner(
        training,
        draws,
        (step, slots, products, context) -> {
          RandomGenerator random = context.random();
          RidgeRegression fit =
              draws ? RidgeRegression.forDraws(products) : RidgeRegression.byEvidence(products);
          int[] pool = draws ? step.rows() : thinned(step.rows());
          int count =
              settings.find(DONORS).orElse(draws ? 5 : (int) Math.ceil(Math.sqrt(pool.length) / 2));
          MatchingDonors donors =
              new MatchingDonors(
                  slots.scores(step.data(), step.predictors(), fit.coefficients(), pool),
                  step.withRows(pool).answers(),
                  count);
          LinearPredictor line = draws ? fit.draw(1, random) : fit.line();
          return new MatchingModel(
              slots, step.target(), step.predictors(), line.coefficients(), donors, draws);
        });
  }

  /** Evenly spaced runs of rows; a run shares its cache lines, where scattered rows would not. */
  private static int[] thinned(int[] rows) {
    if (rows.length <= MOST_DONORS) {
      return rows;
    }
    int[] pool = new int[MOST_DONORS];
    for (int i = 0; i < MOST_DONORS; i += RUN) {
      System.arraycopy(rows, (int) ((long) i * rows.length / MOST_DONORS), pool, i, RUN);
    }
    return pool;
  }
}
