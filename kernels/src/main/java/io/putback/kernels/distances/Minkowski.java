package io.putback.kernels.distances;

import io.putback.api.Distance;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;

/** (mean of |difference|^q over shared columns)^(1/q) (Faisal 2018, 3.1 and 6.1). */
public final class Minkowski implements Distance {
  private static final Parameter<Double> ORDER =
      Parameter.number("q", "the power of each difference", 0.1, 10).withDefault("3");

  @Override
  public String name() {
    return "minkowski";
  }

  @Override
  public String summary() {
    return "q-th root of the mean q-th power of the differences over shared columns";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(ORDER);
  }

  @Override
  public Measure measure(Table training, Settings settings) {
    return ColumnwiseMeasure.minkowski(training, settings.get(ORDER));
  }
}
