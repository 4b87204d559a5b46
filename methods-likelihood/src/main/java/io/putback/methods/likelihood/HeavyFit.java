package io.putback.methods.likelihood;

import io.putback.api.Context;
import java.util.List;

/**
 * A {@link HeavyMixture} after a few EM steps from k-means on randomly rescaled slots.
 *
 * @param learned what each training row gave to the last M step
 */
record HeavyFit(HeavyMixture mixture, Shares[] learned) {

  private static final int K_MEANS_STEPS = 3;

  /** {@code first} is the rows with a first fill in their holes. */
  static HeavyFit of(
      CodedRows rows,
      double[][] first,
      int components,
      int steps,
      HeavyMixture.Smoothing smoothing,
      Context context) {
    int width = rows.width();

    int[] clusters = KMeans.of(first, components, K_MEANS_STEPS, context.random());
    List<ComponentSums> sums = ComponentSums.empty(components, width);
    Shares[] learned = new Shares[rows.count()];
    for (int i = 0; i < learned.length; i++) {
      sums.get(clusters[i]).add(1, first[i]);
      learned[i] =
          new Shares(
              new int[] {clusters[i]},
              new double[] {1},
              new double[][] {rows.holes()[i].take(first[i])},
              0);
    }
    HeavyMixture mixture = new HeavyMixture(sums, smoothing);
    for (int step = 0; step < steps; step++) {
      context.checkCancelled();
      mixture = new HeavyMixture(expect(mixture, rows, learned, components), smoothing);
    }
    return new HeavyFit(mixture, learned);
  }

  private static List<ComponentSums> expect(
      HeavyMixture mixture, CodedRows rows, Shares[] learned, int components) {
    List<ComponentSums> sums = ComponentSums.empty(components, rows.width());
    Conditional[] workspace = mixture.workspace();
    for (int i = 0; i < learned.length; i++) {
      learned[i] = mixture.weigh(rows.cells()[i], rows.holes()[i], learned[i], workspace);
      add(rows.cells()[i].clone(), rows.holes()[i], learned[i], workspace, sums);
    }
    return sums;
  }

  private static void add(
      double[] row, Holes holes, Shares shares, Conditional[] workspace, List<ComponentSums> sums) {
    for (int place = 0; place < shares.components().length; place++) {
      double share = shares.shares()[place];
      if (share >= HeavyMixture.LEAST_SHARE) {
        ComponentSums component = sums.get(shares.components()[place]);
        holes.put(shares.fills()[place], row);
        component.add(share, row);
        component.addDoubt(share, holes, workspace[place].covariance());
      }
    }
  }
}
