package io.putback.methods.likelihood.normal;

import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.Exponentials;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The chances of a column's labels under a normal model of their indicators. The density of the
 * known slots given a label is, up to a factor, the conditional density of the label's indicators
 * over their marginal density; times the label's share, that is linear discriminant analysis.
 */
final class LabelOdds {
  private final int start;
  private final double step;
  private final double[] origin;
  private final int[] slots;
  private final double[] logPriors;

  LabelOdds(Coding coding, int column, double[] shares, MultivariateNormal model) {
    start = coding.start(column);
    step = 1 / coding.spread(column);
    origin =
        IntStream.range(start, coding.end(column))
            .mapToDouble(slot -> -coding.centre(slot) * step)
            .toArray();
    slots = new int[shares.length];
    double[] coded = new double[coding.width()];
    for (int label = 0; label < slots.length; label++) {
      coding.encode(column, label, coded);
      slots[label] = -1;
      for (int i = 0; i < origin.length; i++) {
        slots[label] = coded[start + i] > origin[i] + step / 2 ? i : slots[label];
      }
    }
    double[] marginal = logDensities(model.mean(), model.covariance(), start);
    logPriors = new double[shares.length];
    Arrays.setAll(logPriors, label -> Exponentials.log(shares[label]) - marginal[label]);
  }

  /** Each label's chance, from the means and the covariance of a row's missing slots. */
  double[] chances(HolePattern holes, double[] means, double[][] covariance) {
    double[] logs = logDensities(means, covariance, Arrays.binarySearch(holes.missing(), start));
    Vectors.add(logs, 1, logPriors, logs.length);
    Vectors.softmax(logs);
    return logs;
  }

  /** The log density at each label's indicators, less that at the origin, where all are off. */
  private double[] logDensities(double[] means, double[][] covariance, int first) {
    int size = origin.length;
    int[] block = new int[size];
    double[] offsets = new double[size];
    for (int i = 0; i < size; i++) {
      block[i] = first + i;
      offsets[i] = means[first + i] - origin[i];
    }
    Cholesky factor = new Cholesky(size);
    factor.factor(covariance, block);
    factor.solve(offsets);
    double[][] precision = factor.inverse();
    double[] logs = new double[slots.length];
    for (int label = 0; label < logs.length; label++) {
      int slot = slots[label];
      logs[label] = slot < 0 ? 0 : step * (offsets[slot] - step * precision[slot][slot] / 2);
    }
    return logs;
  }
}
