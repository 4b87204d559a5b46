package io.putback.methods.regression.linear;

import io.putback.api.FittedImputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.numerics.Sampling;
import io.putback.kernels.regression.LinearPredictor;
import io.putback.kernels.regression.RidgeRegression;
import io.putback.methods.regression.baseline.ColumnFills;
import io.putback.methods.regression.baseline.Median;
import io.putback.methods.regression.chain.ChainedImputer;
import io.putback.methods.regression.chain.ColumnLearner;
import io.putback.methods.regression.chain.ColumnModel;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * Iterative robust model-based imputation (Templ, Kowarik and Filzmoser 2011): chained regression
 * from the medians, in which a number is fitted by an M-estimator, so that wild cells sway no fill
 * outside their own rows. A label comes from a logistic regression. A draw takes the coefficients
 * from the weighted fit's posterior and adds a normal error of the inliers' size.
 *
 * <p>A step is about ten weighted fits of O(n p²), with n at most {@code rows}.
 */
public final class Irmi extends ChainedImputer {
  private static final Parameter<Integer> ROWS =
      Parameter.integer("rows", "the most rows that a number is learned from", 2, Integer.MAX_VALUE)
          .withDefault("10000");

  public Irmi() {
    super(10, 10, 60);
  }

  @Override
  public String name() {
    return "irmi";
  }

  @Override
  public String summary() {
    return "chained robust regression, for tables with outliers";
  }

  @Override
  protected List<Parameter<?>> learnerParameters() {
    return List.of(ROWS);
  }

  @Override
  protected FittedImputer defaultStart(Table training) {
    return ColumnFills.of(training, Median::median);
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
    return new LinearLearner(
        training,
        draws,
        (step, slots, unweighted, context) -> {
          RandomGenerator random = context.random();
          int[] rows = Sampling.atMost(step.rows(), settings.get(ROWS), random);
          double[][] series =
              CrossProducts.withConstant(
                  slots.code(step.data(), step.columns(), rows), rows.length);
          double[][] products = RobustFit.products(series);
          LinearPredictor line =
              draws
                  ? RidgeRegression.forDraws(products).draw(RobustFit.INFLATION, random)
                  : RidgeRegression.byEvidence(products).line();
          return new LinearModel(slots, step.target(), step.predictors(), line);
        });
  }
}
