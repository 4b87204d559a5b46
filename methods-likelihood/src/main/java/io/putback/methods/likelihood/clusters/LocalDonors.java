package io.putback.methods.likelihood.clusters;

import io.putback.kernels.normal.HolePattern;
import io.putback.methods.likelihood.mixture.CodedRows;
import java.util.List;
import java.util.stream.IntStream;

/**
 * LGREM's way of filling: under each component, general regression on the rows that belong to it
 * (Abas 2010, equation 17). Where none of them knows a column, all rows lend.
 */
record LocalDonors(KernelDonors all, List<KernelDonors> byComponent) {
  static LocalDonors of(KernelDonors all, CodedRows rows, int[] clusters, int components) {
    return new LocalDonors(
        all,
        IntStream.range(0, components)
            .mapToObj(
                k ->
                    all.withRows(
                        IntStream.range(0, clusters.length)
                            .filter(i -> clusters[i] == k)
                            .mapToObj(i -> rows.cells()[i])
                            .toArray(double[][]::new)))
            .toList());
  }

  /** The fills of a row's missing slots under a component. */
  double[] fills(double[] row, HolePattern holes, int component) {
    return holes.take(all.complete(byComponent.get(component).complete(row)));
  }
}
