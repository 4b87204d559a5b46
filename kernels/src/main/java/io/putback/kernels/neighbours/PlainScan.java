package io.putback.kernels.neighbours;

import io.putback.api.Distance;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Asks the measure about every pair, so it serves any distance. */
final class PlainScan implements DonorScan {
  private final double[][] donors;
  private final Table given;
  private final Distance.Measure measure;
  private final double[] weights;

  PlainScan(double[][] donors, Table given, Distance.Measure measure, double[] weights) {
    this.donors = donors;
    this.given = given;
    this.measure = measure;
    this.weights = weights;
  }

  @Override
  public DonorScan weighted(double[] others) {
    return new PlainScan(donors, given, measure, others.clone());
  }

  @Override
  public Neighbours[][] nearest(Query[] batch, int k, boolean ties) {
    return Arrays.stream(batch).map(query -> nearest(query, k, ties)).toArray(Neighbours[][]::new);
  }

  private Neighbours[] nearest(Query query, int k, boolean ties) {
    Shortlist[] lists = new Shortlist[query.needs.length];
    Arrays.setAll(lists, i -> new Shortlist(k, ties ? Neighbours.TIE : 0));
    for (int donor = 0; donor < donors.length; donor++) {
      double distance = measure.between(query.row, donors[donor], weights);
      if (query.skips(donor)
          || !Double.isFinite(distance)
          || (query.covering && !covers(donors[donor], query.row))) {
        continue;
      }
      for (int i = 0; i < lists.length; i++) {
        if (query.needs[i] == Query.NONE || !given.isMissing(donor, query.needs[i])) {
          lists[i].offer(donor, Math.max(distance, 0));
        }
      }
    }
    return Arrays.stream(lists).map(list -> list.finish(key -> key)).toArray(Neighbours[]::new);
  }

  private boolean covers(double[] donor, double[] row) {
    return IntStream.range(0, row.length)
        .noneMatch(j -> weights[j] > 0 && Double.isNaN(donor[j]) && !Double.isNaN(row[j]));
  }
}
