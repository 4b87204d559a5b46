package io.putback.kernels.neighbours;

import io.putback.kernels.numerics.Ordering;
import java.util.Arrays;

/** One query in a search of {@link DonorBlocks}: its encoded cells, and its lists so far. */
final class Seeker {
  /** The query's known columns: {@link #squared} of them that are squared, then the rest. */
  final int[] columns;

  final float[] cells;
  final int squared;

  private final DonorBlocks donors;
  private final Terms terms;
  private final Query query;
  private final Shortlist[] lists;
  private final long[] wanted;
  private double bound = Double.POSITIVE_INFINITY;
  private float limit = Float.MAX_VALUE;

  Seeker(DonorBlocks donors, Terms terms, Query query, int k, boolean ties) {
    this.donors = donors;
    this.terms = terms;
    this.query = query;
    double slack = ties ? Math.pow(Neighbours.TIE, terms.measure.order()) : 0;
    lists = new Shortlist[query.needs.length];
    Arrays.setAll(lists, i -> new Shortlist(k, slack));
    wanted = new long[donors.words];
    int[] known = new int[terms.used.length];
    int count = 0;
    int squares = 0;
    for (int j : terms.used) {
      if (!Double.isNaN(query.row[j])) {
        wanted[j / Long.SIZE] |= 1L << j;
        int place = terms.isSquared(j) ? squares++ : count;
        known[count++] = known[place];
        known[place] = j;
      }
    }
    squared = squares;
    columns = Arrays.copyOf(known, count);
    if (donors.values.length > 2) {
      putTellingColumnsFirst();
    }
    cells = new float[count];
    for (int i = 0; i < count; i++) {
      cells[i] = encoded(columns[i]);
    }
  }

  private float encoded(int column) {
    return terms.held(donors.encode(column, query.row[column]));
  }

  private void putTellingColumnsFirst() {
    int[] plain = Arrays.copyOf(columns, squared);
    float[] promises = new float[squared];
    for (int i = 0; i < squared; i++) {
      int j = plain[i];
      promises[i] = (float) -(terms.weights[j] * donors.scatter(j, encoded(j)));
    }
    int[] order = Ordering.ascending(promises);
    for (int i = 0; i < squared; i++) {
      columns[i] = plain[order[i]];
    }
  }

  /** No greater key can enter any list. */
  double bound() {
    return bound;
  }

  /** Nor can a greater sum, even from a donor that shares every column. */
  float limit() {
    return limit;
  }

  /** Offers a donor with its whole sum. Of tied donors, the lists prefer those that come first. */
  void consider(int donor, float sum) {
    int shared = donors.shared(donor, wanted);
    double key = terms.measure.isAveraged() ? sum / (double) shared : sum;
    if (key <= bound && shared >= (query.covering ? columns.length : 1) && !query.skips(donor)) {
      offer(donor, key);
    }
  }

  private void offer(int donor, double key) {
    double widest = -1;
    for (int list = 0; list < lists.length; list++) {
      if (query.needs[list] == Query.NONE || donors.gives(donor, query.needs[list])) {
        lists[list].offer(donor, key);
      }
      widest = Math.max(widest, lists[list].bound());
    }
    setBound(widest);
  }

  private void setBound(double widest) {
    bound = widest;
    double sum = terms.measure.isAveraged() ? widest * columns.length : widest;
    limit = (float) Math.min(sum, Float.MAX_VALUE);
  }

  /** Empties the lists but keeps their bounds, for a pass in row order. */
  void restart() {
    for (Shortlist list : lists) {
      list.restart();
    }
    setBound(Math.nextUp(bound));
  }

  Neighbours[] finish() {
    Neighbours[] found = new Neighbours[lists.length];
    Arrays.setAll(found, i -> lists[i].finish(terms::distance));
    return found;
  }
}
