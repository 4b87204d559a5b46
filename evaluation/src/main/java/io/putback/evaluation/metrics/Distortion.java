package io.putback.evaluation.metrics;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Metric;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Trial;
import java.util.List;

/**
 * How far filling moves a column's mean and standard deviation from their true values, as |after −
 * before| / before, averaged over the numeric columns with deletions (Solomon 2008, 5.2.3).
 *
 * <p>The paper divides a mean's change by the mean, which is unbounded for a centred column. That
 * is {@code relative=true}; by default the divisor is the column's deviation.
 */
public final class Distortion implements Metric {
  enum Statistic {
    BOTH,
    MEAN,
    DEVIATION
  }

  private static final Parameter<Statistic> OF =
      Parameter.choice("of", "the statistic to watch; both is their average", Statistic.class)
          .withDefault("both");
  private static final Parameter<Boolean> RELATIVE =
      Parameter.flag("relative", "divide a mean's change by the mean instead of the deviation")
          .withDefault("false");

  @Override
  public String name() {
    return "distortion";
  }

  @Override
  public String summary() {
    return "how far filling moves the columns' means and deviations";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(OF, RELATIVE, DeletedCells.COLUMNS, DeletedCells.DRAW);
  }

  @Override
  public double score(Trial trial, Settings settings, Context context) {
    Statistic statistic = settings.get(OF);
    double sum = 0;
    List<DeletedCells> varying =
        DeletedCells.of(
            "cell of a numeric column that varies",
            column -> column.type() == ColumnType.NUMERIC && column.deviation() > 0,
            trial,
            settings,
            context);
    for (DeletedCells column : varying) {
      Column before = column.truth();
      // The table's own holes have no truth, so their fills must not count.
      Column after = column.filled().rows(before.knownRows());
      double unit = settings.get(RELATIVE) ? Math.abs(before.mean()) : before.deviation();
      if (unit == 0 && statistic != Statistic.DEVIATION) {
        throw new OptionException(
            "Column '" + before.name() + "' has a mean of zero, so no change is relative to it.");
      }
      double mean = Math.abs(after.mean() - before.mean()) / unit;
      double deviation = Math.abs(after.deviation() / before.deviation() - 1);
      sum +=
          switch (statistic) {
            case MEAN -> mean;
            case DEVIATION -> deviation;
            case BOTH -> (mean + deviation) / 2;
          };
    }
    return sum / varying.size();
  }
}
