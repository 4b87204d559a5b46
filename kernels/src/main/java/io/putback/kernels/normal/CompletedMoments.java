package io.putback.kernels.normal;

import io.putback.api.Context;
import io.putback.kernels.normal.PatternSums.Sums;
import io.putback.kernels.numerics.Cholesky;
import io.putback.kernels.numerics.RowBlocks;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * The moments that a table would have with its holes filled under a normal model: expected (EM's E
 * step) or drawn (data augmentation's I step). Products of known slots are summed once, so a step
 * costs O(m³) per pattern and O(mp) per root row, with m of p slots missing.
 */
public final class CompletedMoments {
  /**
   * The moments of the completed rows.
   *
   * @param scatter the sum of their squares about {@code mean}
   * @param logLikelihood that of the known slots under the model; of no meaning after a draw
   */
  record Moments(double[] mean, double[][] scatter, double logLikelihood) {}

  private final List<Sums> incomplete;
  private final double[][] knownProducts;
  private final int width;
  private final double rows;
  private final double holes;

  public CompletedMoments(PatternSums sums) {
    width = sums.width();
    rows = (double) sums.rows();
    incomplete = sums.patterns().stream().filter(p -> p.holes().missing().length > 0).toList();
    holes =
        incomplete.stream().mapToDouble(p -> (double) p.count() * p.holes().missing().length).sum();
    knownProducts = new double[width + 1][width + 1];
    for (Sums pattern : sums.patterns()) {
      for (double[] root : pattern.roots()) {
        Vectors.addSquare(knownProducts, 1, root, width + 1);
      }
    }
  }

  public int width() {
    return width;
  }

  public double rows() {
    return rows;
  }

  Moments expected(MultivariateNormal model, Context context) {
    return complete(model, false, context);
  }

  Moments drawn(MultivariateNormal model, Context context) {
    return complete(model, true, context);
  }

  private Moments complete(MultivariateNormal model, boolean draw, Context context) {
    List<Part> parts =
        RowBlocks.map(
            incomplete.size(),
            context,
            (from, to, own) -> {
              Part part = new Part(model, draw, own.random());
              incomplete.subList(from, to).forEach(part::add);
              return part;
            });
    double[][] halves = new double[width + 1][width + 1];
    double logDeterminants = rows * model.logDeterminant();
    for (Part part : parts) {
      logDeterminants += part.logDeterminants;
      for (int i = 0; i < width; i++) {
        Vectors.add(halves[i], 1, part.halves[i], width + 1);
      }
    }
    double[] mean = new double[width];
    Arrays.setAll(mean, i -> (knownProducts[width][i] + halves[i][width]) / rows);
    double[][] scatter = new double[width][width];
    // The expected distance of a completed row is that of its known slots, plus 1 for each hole.
    double distances = -holes;
    for (int i = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        scatter[i][j] =
            knownProducts[i][j] + halves[i][j] + halves[j][i] - rows * mean[i] * mean[j];
        double shift = rows * (mean[i] - model.mean()[i]) * (mean[j] - model.mean()[j]);
        distances += (i == j ? 1 : 2) * model.precision()[i][j] * (scatter[i][j] + shift);
      }
    }
    double constant = (rows * width - holes) * MultivariateNormal.LOG_TWO_PI;
    return new Moments(mean, scatter, -(constant + logDeterminants + distances) / 2);
  }

  /** What the holes of some patterns add to the products: {@code halves} plus its transpose. */
  private final class Part {
    private final double[][] halves = new double[width][width + 1];
    private final Cholesky block = new Cholesky(width);
    private final double[] pull = new double[width];
    private final double[] fills = new double[width];
    private final double[] row = new double[width + 1];
    private final double[][] precision;
    private final boolean draw;
    private final RandomGenerator random;
    private double logDeterminants;

    Part(MultivariateNormal model, boolean draw, RandomGenerator random) {
      this.precision = model.precision();
      this.draw = draw;
      this.random = random;
      Arrays.setAll(pull, i -> Vectors.dot(precision[i], model.mean(), width));
    }

    void add(Sums pattern) {
      int[] missing = pattern.holes().missing();
      block.factor(precision, missing);
      logDeterminants += (double) pattern.count() * block.logDeterminant();
      for (double[] root : pattern.roots()) {
        for (int i = 0; i < missing.length; i++) {
          fills[i] =
              root[width] * pull[missing[i]] - Vectors.dot(precision[missing[i]], root, width);
        }
        block.forward(fills);
        for (int i = 0; draw && i < missing.length; i++) {
          fills[i] += random.nextGaussian();
        }
        System.arraycopy(root, 0, row, 0, width + 1);
        addRow(missing);
      }
      if (draw) {
        // Roots are the real rows rotated, which leaves normal noise as it is; the other rotated
        // rows are zero, so they hold noise alone.
        long others = pattern.count() - pattern.roots().length;
        for (int i = 0; i < Math.min(others, missing.length); i++) {
          Wishart.bartlett(i, missing.length, (double) others, random, fills);
          Arrays.fill(row, 0);
          addRow(missing);
        }
      } else {
        double[][] covariance = block.inverse();
        double weight = (double) pattern.count() / 2;
        for (int i = 0; i < missing.length; i++) {
          double[] target = halves[missing[i]];
          for (int j = 0; j < missing.length; j++) {
            target[missing[j]] += weight * covariance[i][j];
          }
        }
      }
    }

    private void addRow(int[] missing) {
      block.backward(fills);
      for (int i = 0; i < missing.length; i++) {
        row[missing[i]] = fills[i] / 2;
      }
      for (int i = 0; i < missing.length; i++) {
        Vectors.add(halves[missing[i]], fills[i], row, width + 1);
      }
    }
  }
}
