package io.putback.methods.regression.trees;

import io.putback.kernels.numerics.Ordering;
import java.util.random.RandomGenerator;

/**
 * Puts a label column's labels in order for one tree, so that a cut divides them into two sets.
 * Ordering by the target's mean gives the best division (Breiman et al. 1984), but with hundreds of
 * rare labels it fits noise. So each mean is drawn from its posterior under a one-way
 * random-effects model: a column that explains the target is ordered by it, and one that does not
 * is shuffled.
 */
final class LabelOrder {
  private LabelOrder() {}

  /**
   * Each label's place, below {@link SplitScale#BINS}, given the label and the score of each row.
   */
  static float[] ranks(int levels, int[] labels, double[] scores, RandomGenerator random) {
    int rows = labels.length;
    double mean = 0;
    for (double score : scores) {
      mean += score / rows;
    }
    double[] sums = new double[levels];
    int[] counts = new int[levels];
    double total = 0;
    for (int i = 0; i < rows; i++) {
      double score = scores[i] - mean;
      sums[labels[i]] += score;
      counts[labels[i]]++;
      total += score * score;
    }
    double between = 0;
    double crowding = 0;
    int present = 0;
    for (int label = 0; label < levels; label++) {
      if (counts[label] > 0) {
        between += sums[label] * sums[label] / counts[label];
        crowding += (double) counts[label] * counts[label] / rows;
        present++;
      }
    }
    double noise = Math.max(total - between, 1e-9 * total) / Math.max(1, rows - present);
    double signal = (between - (present - 1) * noise) / (rows - crowding);
    boolean explains = rows > present && present > 1 && signal > 0;
    float[] effects = new float[levels];
    for (int label = 0; label < levels; label++) {
      double weight = counts[label] + noise / signal;
      effects[label] =
          (float)
              (explains
                  ? sums[label] / weight + random.nextGaussian() * Math.sqrt(noise / weight)
                  : random.nextGaussian());
    }
    int[] order = Ordering.ascending(effects);
    float[] ranks = new float[levels];
    for (int place = 0; place < levels; place++) {
      ranks[order[place]] = (int) ((long) place * Math.min(levels, SplitScale.BINS) / levels);
    }
    return ranks;
  }
}
