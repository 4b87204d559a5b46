package io.putback.methods.regression.linear;

import io.putback.api.Column;
import io.putback.api.FittedImputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.regression.RidgeRegression;
import io.putback.methods.regression.chain.ChainStep;
import io.putback.methods.regression.chain.ChainedImputer;
import io.putback.methods.regression.chain.ColumnLearner;
import io.putback.methods.regression.chain.ColumnModel;
import io.putback.methods.regression.chain.PredictorCoding;
import java.util.List;
import java.util.Map;

/**
 * Regression imputation (Buck 1960; Wasito 2003, 2.1.3), chained so that incomplete rows inform it
 * too: a number is filled by its linear regression on the other columns, a label by a logistic one.
 * A draw takes the coefficients from their posterior and adds a normal error (Rubin 1987, 5.3).
 *
 * <p>With h holes in a column and p predictors, a step costs O(h p² + p³).
 */
public final class RegressionImputer extends ChainedImputer {
  private static final Parameter<Double> PENALTY =
      Parameter.number(
          "penalty",
          "the ridge on a number's standardised slopes; otherwise the one that makes the column likeliest",
          0,
          1e12);

  public RegressionImputer() {
    super(20, 10, 60);
  }

  @Override
  public String name() {
    return "regression";
  }

  @Override
  public String summary() {
    return "linear and logistic regression on the other columns (Buck's method, chained)";
  }

  @Override
  protected List<Parameter<?>> learnerParameters() {
    return List.of(PENALTY);
  }

  @Override
  protected Map<String, Class<? extends ColumnModel>> modelKinds() {
    return Map.of("linear", LinearModel.class, "logistic", LogisticModel.class);
  }

  @Override
  protected boolean drawsFromRows() {
    return false;
  }

  @Override
  protected ColumnLearner learner(
      Table training, FittedImputer start, Settings settings, boolean draws) {
    double[] variances = new double[training.columnCount()];
    return new LinearLearner(
        training,
        draws,
        (step, slots, products, context) -> {
          if (!draws) {
            restoreSpread(products, step, slots, variances);
          }
          RidgeRegression fit =
              settings
                  .find(PENALTY)
                  .map(penalty -> new RidgeRegression(products, penalty))
                  .orElseGet(
                      () ->
                          draws
                              ? RidgeRegression.forDraws(products)
                              : RidgeRegression.byEvidence(products));
          variances[step.target()] = fit.variance();
          return new LinearModel(
              slots,
              step.target(),
              step.predictors(),
              draws ? fit.draw(1, context.random()) : fit.line());
        });
  }

  /**
   * Buck's correction: a best guess lacks its residual variance, so that is added to its column's
   * sum of squares. Without it, sweep after sweep would make the columns look more alike than they
   * are.
   */
  private static void restoreSpread(
      double[][] products, ChainStep step, PredictorCoding slots, double[] variances) {
    Column target = step.column();
    int slot = 1;
    for (int column : step.predictors()) {
      if (variances[column] > 0) {
        for (int row : step.data().holes(column)) {
          products[slot][slot] += target.isMissing(row) ? 0 : variances[column];
        }
      }
      slot += slots.width(column);
    }
  }
}
