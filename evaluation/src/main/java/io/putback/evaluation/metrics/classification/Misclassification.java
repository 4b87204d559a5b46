package io.putback.evaluation.metrics.classification;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.Arrays;
import java.util.List;

/**
 * The share of test rows that a classifier, trained on filled rows, gets wrong: Faisal's MCE (2018,
 * 8.4).
 */
public final class Misclassification implements Metric {
  @Override
  public String name() {
    return "mce";
  }

  @Override
  public String summary() {
    return "the test error of a classifier that was trained on the filled rows";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return HoldOut.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    return HoldOut.score(trial, settings, context, Misclassification::wrong);
  }

  /**
   * A tie counts as a random choice among the tied classes, so that their order does not matter.
   */
  private static double wrong(double[] chances, int truth) {
    double top = Arrays.stream(chances).max().orElseThrow();
    return chances[truth] < top
        ? 1
        : 1 - 1.0 / Arrays.stream(chances).filter(chance -> chance == top).count();
  }
}
