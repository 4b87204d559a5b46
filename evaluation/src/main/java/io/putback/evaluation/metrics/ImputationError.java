package io.putback.evaluation.metrics;

import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/** 100 Σ(fill − truth)² / Σ truth², over the deleted numbers (Wasito 2003, 5.4.3). */
public final class ImputationError implements Metric {

  @Override
  public String name() {
    return "ie";
  }

  @Override
  public String summary() {
    return "squared error as a percentage of the deleted numbers' squares";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Guesses.PARAMETERS;
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    List<Guesses> numbers = Guesses.numbers(trial, settings, context);
    double size = Guesses.sum(numbers, (truth, fill) -> truth * truth);
    if (size == 0) {
      throw Guesses.allZero();
    }
    return 100 * Guesses.sum(numbers, Guesses::squaredError) / size;
  }
}
