package io.putback.methods.series;

import io.putback.api.Context;
import io.putback.api.FittedImputer;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;
import java.util.Optional;

/**
 * Each column by itself, as trend + seasons + what all units share at a time + an {@link
 * ErrorProcess}, fitted by maximum likelihood and filled by the Kalman smoother (Harvey 1989;
 * Durbin and Koopman 2012). Labels are 0/1 columns. The likelihood also chooses a root or log
 * scale.
 *
 * <p>Time and memory are linear in the rows.
 */
public final class Kalman extends SeriesImputer {
  static final Parameter<List<String>> SEASONS =
      Parameter.list("seasons", "their periods in steps, or none; by default they are found");
  static final Parameter<Double> POWER =
      Parameter.number(
              "power",
              "the lowest power of a column to try: 0 its logarithm, 0.5 its root, 1 only itself",
              0,
              1)
          .withDefault("0");
  static final Parameter<Integer> ROWS =
      Parameter.integer(
              "rows",
              "the most rows to fit parameters on; the smoother sees them all",
              100,
              Integer.MAX_VALUE)
          .withDefault("6000");
  private static final Parameter<Double> LEVEL =
      Parameter.number("level", "fixes the model: the variance of the level's step", 0, 1e100);
  private static final Parameter<Double> SLOPE =
      Parameter.number("slope", "fixes the model: the variance of the slope's step", 0, 1e100);
  private static final Parameter<Double> NOISE =
      Parameter.number("noise", "fixes the model: the variance of the noise", 0, 1e100);

  @Override
  public String name() {
    return "kalman";
  }

  @Override
  public String summary() {
    return "smooths each column over time, with level, trend and seasons";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SEASONS, POWER, ROWS, LEVEL, SLOPE, NOISE);
  }

  @Override
  public FittedImputer fit(Table training, Settings settings, Context context) {
    announceOrder(training, context);
    return new KalmanLearner(
            settings.get(ROWS), 0, settings.get(POWER), periods(settings), fixed(settings))
        .fit(training, true, context);
  }

  static Optional<double[]> periods(Settings settings) {
    return settings
        .find(SEASONS)
        .map(
            texts ->
                texts.stream()
                    .filter(text -> !text.equals("none"))
                    .mapToDouble(Kalman::period)
                    .toArray());
  }

  private static double period(String text) {
    if (!text.matches("\\d{1,9}(\\.\\d+)?") || Double.parseDouble(text) < 2) {
      throw new OptionException(
          "A season is a number of steps, at least 2, as in seasons=24+168; not '" + text + "'.");
    }
    return Double.parseDouble(text);
  }

  /** The local linear trend. Only the ratios of its variances shape the fills. */
  private static Optional<ErrorProcess> fixed(Settings settings) {
    if (List.of(LEVEL, SLOPE, NOISE).stream().allMatch(part -> settings.find(part).isEmpty())) {
      return Optional.empty();
    }
    double level = settings.find(LEVEL).orElse(0.0);
    double slope = settings.find(SLOPE).orElse(0.0);
    double noise = settings.find(NOISE).orElse(0.0);
    if (level + slope == 0 || settings.find(SEASONS).isPresent()) {
      throw new OptionException(
          "A fixed kalman model needs a level or a slope above 0, and has no seasons.");
    }
    double sum = level + slope + noise;
    double endless = Double.POSITIVE_INFINITY;
    return Optional.of(
        new ErrorProcess(
            noise / sum, 0, level / sum, endless, slope / sum, endless, 0, 1, new double[0]));
  }
}
