package io.putback.methods.series;

import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;
import java.util.Optional;

/**
 * Regression with the errors of {@link Kalman}: y = X β + e, where X holds the calendar, the other
 * columns in this row and beside it, and their unit means, and β is a ridge estimate by generalised
 * least squares. A fill is X β plus the smoothed residual. With a unit and no time, e is a random
 * intercept plus noise (Laird and Ware 1982). Draws are chained equations.
 *
 * <p>Time and memory are linear in the rows.
 */
public final class KalmanRegression extends SeriesImputer {
  private static final Parameter<Integer> PREDICTORS =
      Parameter.integer(
              "predictors", "the most other columns that a column is regressed on", 1, 200)
          .withDefault("20");

  @Override
  public String name() {
    return "kalman-regression";
  }

  @Override
  public String summary() {
    return "regression on the other columns, with errors that follow the time and the unit";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(PREDICTORS, Kalman.SEASONS, Kalman.POWER, Kalman.ROWS);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    boolean clusters = context.roles().unit().filter(training::has).isPresent();
    if (!clusters) {
      announceOrder(training, context);
    }
    return new KalmanLearner(
            settings.get(Kalman.ROWS),
            settings.get(PREDICTORS),
            settings.get(Kalman.POWER),
            Kalman.periods(settings),
            Optional.empty())
        .fit(training, !clusters, context);
  }
}
