package io.putback.analysis.inference;

import io.putback.api.Context;
import io.putback.api.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Leaves out each row in turn and imputes the rest afresh (Solomon 2008, figure 4.7). Over g such
 * estimates the variance is (g − 1)/g Σ (θ_i − θ̄)². A long table is left out in random groups, and
 * with a unit, whole units are.
 *
 * <p>That formula magnifies any noise g-fold, so the holes get best guesses and not draws.
 */
final class Jackknife {
  private static final int MOST_SINGLE_ROWS = 500;
  private static final int GROUPS = 100;

  private Jackknife() {}

  static Inference run(Resampling resampling, double level, Context context) {
    int rows = resampling.blocks().length;
    int groups = rows <= MOST_SINGLE_ROWS ? rows : GROUPS;
    List<Integer> places = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    Collections.shuffle(places, new java.util.Random(context.derive("groups").seed()));
    Analyses all = resampling.analyses(resampling.table(), 0, context);
    List<Estimate> whole = all.estimates().get(0);
    // One seed for all, so that a method's own random choices differ as little as they can.
    Method steady = (part, own) -> resampling.method().fit(part, own.withSeed(context.seed()));
    List<List<Estimate>> results =
        new Resampling(resampling.analysis(), resampling.table(), steady)
                .run(
                    "jackknife",
                    groups,
                    group ->
                        IntStream.range(0, rows)
                            .filter(row -> places.get(row) % groups != group)
                            .toArray(),
                    0,
                    context)
                .stream()
                .map(result -> result.get(0))
                .toList();
    List<Coefficient> terms = new ArrayList<>();
    for (Estimate estimate : whole) {
      double variance =
          (groups - 1) * StatUtils.populationVariance(Resampling.values(results, terms.size()));
      terms.add(
          Coefficient.around(
              estimate.term(),
              estimate.value(),
              Math.sqrt(variance),
              Math.min(groups - 1, estimate.df()),
              Double.NaN,
              level));
    }
    return resampling.analysis().result(all.rowsOf(resampling.table().rowCount(), context), terms);
  }
}
