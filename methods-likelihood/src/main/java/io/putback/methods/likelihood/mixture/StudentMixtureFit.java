package io.putback.methods.likelihood.mixture;

import io.putback.api.Context;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import java.util.List;

/**
 * A {@link StudentMixture} after a few EM steps from k-means on randomly rescaled slots.
 *
 * @param learned what each training row gave to the last M step
 */
record StudentMixtureFit(StudentMixture mixture, Responsibilities[] learned) {

  private static final int K_MEANS_STEPS = 3;

  /** {@code first} is the rows with a first fill in their holes. */
  static StudentMixtureFit of(
      CodedRows rows,
      double[][] first,
      int components,
      int steps,
      StudentMixture.Smoothing smoothing,
      Context context) {
    int width = rows.width();

    int[] clusters = KMeans.of(first, components, K_MEANS_STEPS, context.random());
    List<ComponentSums> sums = ComponentSums.empty(components, width);
    Responsibilities[] learned = new Responsibilities[rows.count()];
    for (int i = 0; i < learned.length; i++) {
      sums.get(clusters[i]).add(1, first[i]);
      learned[i] =
          new Responsibilities(
              new int[] {clusters[i]},
              new double[] {1},
              new double[][] {rows.holes()[i].take(first[i])},
              0);
    }
    StudentMixture mixture = new StudentMixture(sums, smoothing);
    for (int step = 0; step < steps; step++) {
      context.checkCancelled();
      mixture = new StudentMixture(expect(mixture, rows, learned, components), smoothing);
    }
    return new StudentMixtureFit(mixture, learned);
  }

  private static List<ComponentSums> expect(
      StudentMixture mixture, CodedRows rows, Responsibilities[] learned, int components) {
    List<ComponentSums> sums = ComponentSums.empty(components, rows.width());
    ConditionalNormal[] workspace = mixture.workspace();
    for (int i = 0; i < learned.length; i++) {
      learned[i] = mixture.weigh(rows.cells()[i], rows.holes()[i], learned[i], workspace);
      add(rows.cells()[i].clone(), rows.holes()[i], learned[i], workspace, sums);
    }
    return sums;
  }

  private static void add(
      double[] row,
      HolePattern holes,
      Responsibilities shares,
      ConditionalNormal[] workspace,
      List<ComponentSums> sums) {
    for (int place = 0; place < shares.components().length; place++) {
      double share = shares.shares()[place];
      if (share >= StudentMixture.LEAST_SHARE) {
        ComponentSums component = sums.get(shares.components()[place]);
        holes.put(shares.fills()[place], row);
        component.add(share, row);
        component.addDoubt(share, holes, workspace[place].covariance());
      }
    }
  }
}
