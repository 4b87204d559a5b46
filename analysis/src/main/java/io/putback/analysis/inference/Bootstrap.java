package io.putback.analysis.inference;

import io.putback.api.Context;
import io.putback.api.OptionException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Resamples the rows, holes and all, and imputes inside each resample (Faisal 2018, 7.4). The
 * standard error is the spread of the resamples' estimates. It costs one fit of the method per
 * resample. With a unit, whole units are resampled.
 *
 * <p>Best guesses bias a regression, and no resampling shows a bias. With draws, each resample is
 * completed twice, and the variance within those pairs is taken out of the variance between them
 * (von Hippel and Bartlett 2021).
 *
 * @param resamples how many to take; percentile intervals want 1,000
 * @param percentile whether intervals are the estimates' quantiles, or else normal
 * @param draws whether holes get draws, or else best guesses
 */
public record Bootstrap(int resamples, boolean percentile, boolean draws) {
  private static final int LEAST_RESAMPLES = 10;
  private static final int DRAWS_EACH = 2;
  private static final int DRAWS_FOR_ESTIMATE = 50;

  public Bootstrap {
    if (resamples < LEAST_RESAMPLES) {
      throw new OptionException(
          "The bootstrap needs at least "
              + LEAST_RESAMPLES
              + " resamples, not "
              + resamples
              + "; 200 is usual.");
    }
  }

  /** Normal intervals from draws. */
  public static Bootstrap of(int resamples) {
    return new Bootstrap(resamples, false, true);
  }

  Inference run(Resampling resampling, double level, Context context) {
    if (percentile && resamples * (1 - level) < 2 - 1e-9) {
      context.warn(
          resamples
              + " resamples are too few to find the ends of a percentile interval; take 1000.");
    }
    int blocks = resampling.blocks().length;
    Analyses all = resampling.analyses(resampling.table(), draws ? DRAWS_FOR_ESTIMATE : 0, context);
    List<List<Estimate>> whole = all.estimates();
    List<List<List<Estimate>>> results =
        resampling.run(
            "bootstrap",
            resamples,
            i -> context.derive("rows").derive(i).random().ints(blocks, 0, blocks).toArray(),
            draws ? DRAWS_EACH : 0,
            context.derive("resamples"));
    double df = resampling.analysis().unit().isPresent() ? blocks - 1 : Double.POSITIVE_INFINITY;
    return resampling
        .analysis()
        .result(
            all.rowsOf(resampling.table().rowCount(), context),
            IntStream.range(0, whole.get(0).size())
                .mapToObj(term -> summarise(whole, results, term, df, level))
                .toList());
  }

  private Coefficient summarise(
      List<List<Estimate>> whole,
      List<List<List<Estimate>>> results,
      int term,
      double df,
      double level) {
    List<double[]> values =
        results.stream().map(result -> Resampling.values(result, term)).toList();
    double[] means = values.stream().mapToDouble(StatUtils::mean).toArray();
    double noise = StatUtils.mean(values.stream().mapToDouble(StatUtils::variance).toArray());
    double spread = StatUtils.variance(means);
    // By chance the noise of few resamples can seem to be all of their spread.
    double variance =
        Math.max(spread - noise / DRAWS_EACH, spread / 4) + noise / DRAWS_FOR_ESTIMATE;
    Coefficient normal =
        Coefficient.around(
            whole.get(0).get(term).term(),
            StatUtils.mean(Resampling.values(whole, term)),
            Math.sqrt(variance),
            df,
            Double.NaN,
            level);
    if (!percentile || spread == 0) {
      return normal;
    }
    double centre = StatUtils.mean(means);
    double shrink = Math.sqrt(variance / spread);
    Percentile quantiles = new Percentile();
    quantiles.setData(
        Arrays.stream(means).map(mean -> centre + shrink * (mean - centre)).toArray());
    return normal.between(
        quantiles.evaluate(50 * (1 - level)), quantiles.evaluate(50 * (1 + level)));
  }
}
