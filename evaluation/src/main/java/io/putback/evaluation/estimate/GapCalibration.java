package io.putback.evaluation.estimate;

import io.putback.api.Column;
import io.putback.api.PutBack;
import io.putback.evaluation.residuals.FilledCell;
import io.putback.evaluation.residuals.Loss;
import io.putback.evaluation.residuals.RidgeGlm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What one column's put-back runs taught. A cell's <em>hardness</em> is the expected size of its
 * miss, or the chance that its label is wrong. It follows the method's own doubt, which grows with
 * the distance from known cells; for a method that has none, the holes of the row.
 *
 * @param usualDoubt 0 for labels, and for a method that states no doubt
 * @param runs the number of each put-back cell's run
 * @param baseline the column's mean or mode
 */
record GapCalibration(
    boolean labels,
    double usualDoubt,
    double usualMiss,
    double[] coefficients,
    double[] truths,
    double[] guesses,
    double[] hardness,
    int[] runs,
    double baseline) {
  private static final int LEAST_CELLS = 5;

  /** The misses of a few runs cannot show that the middle of a gap is as easy as its edge. */
  private static final double LEAST_SLOPE = 0.5;

  /** Empty if too few cells were put back. */
  static Optional<GapCalibration> of(Column column, int j, List<PutBack> putBacks) {
    List<FilledCell> cells = new ArrayList<>();
    DoubleStream.Builder truths = DoubleStream.builder();
    IntStream.Builder runs = IntStream.builder();
    int run = -1;
    for (PutBack putBack : putBacks) {
      int last = -2;
      for (int row : putBack.asked().rows(j)) {
        if (!putBack.fills().table().isMissing(row, j)) {
          run += row > last + 1 ? 1 : 0;
          last = row;
          cells.add(new FilledCell(putBack.queries(), putBack.fills(), row, j));
          truths.add(putBack.truth().value(row, j));
          runs.add(run);
        }
      }
    }
    return cells.size() < LEAST_CELLS || Loss.isConstant(column)
        ? Optional.empty()
        : Optional.of(fit(column, cells, truths.build().toArray(), runs.build().toArray()));
  }

  private static GapCalibration fit(
      Column column, List<FilledCell> cells, double[] truths, int[] runs) {
    boolean labels = column.hasLabels();
    double[] guesses = cells.stream().mapToDouble(FilledCell::value).toArray();
    double[] misses = new double[truths.length];
    Arrays.setAll(misses, i -> Math.abs(Loss.miss(column, truths[i], guesses[i])));
    double usualMiss = Arrays.stream(misses).average().orElse(0);
    double usualDoubt =
        labels ? 0 : cells.stream().mapToDouble(GapCalibration::doubt).average().orElse(0);
    List<double[]> signs = cells.stream().map(cell -> signs(labels, usualDoubt, cell)).toList();
    // The cells of a run tell much the same, so the prior counts for as many runs.
    double length = (double) runs.length / (runs[runs.length - 1] + 1);
    double[] prior = {0, labels || usualDoubt > 0 ? 1 : 0};
    double[] coefficients = prior;
    if (labels) {
      coefficients =
          RidgeGlm.CHANCE.fit(signs, misses, prior, new double[] {length / 2, 2 * length});
    } else if (usualMiss > 0) {
      // The floor keeps a run of exact hits from promising more of them.
      double[] sizes = Arrays.stream(misses).map(miss -> miss / usualMiss + 0.02).toArray();
      coefficients = RidgeGlm.SIZE.fit(signs, sizes, prior, new double[] {1e-3, 10 * length});
      coefficients[1] = Math.max(coefficients[1], LEAST_SLOPE * prior[1]);
    }
    double[] hardness = new double[truths.length];
    GapCalibration calibration =
        new GapCalibration(
            labels,
            usualDoubt,
            usualMiss,
            coefficients,
            truths,
            guesses,
            hardness,
            runs,
            Loss.baseline(column));
    Arrays.setAll(hardness, i -> calibration.hardness(cells.get(i)));
    return calibration;
  }

  private static double doubt(FilledCell cell) {
    return cell.fills().doubt(cell.row(), cell.column());
  }

  private static double[] signs(boolean labels, double usualDoubt, FilledCell cell) {
    if (labels) {
      // A method that is certain of everything has said nothing.
      double doubt = 1 - cell.confidence();
      return new double[] {1, StrictMath.log((doubt + 0.003) / (1.003 - doubt))};
    }
    if (usualDoubt > 0) {
      return new double[] {1, StrictMath.log(doubt(cell) / usualDoubt + 0.01)};
    }
    double[] row = cell.given().row(cell.row());
    return new double[] {1, 4.0 * Arrays.stream(row).filter(Double::isNaN).count() / row.length};
  }

  double hardness(FilledCell cell) {
    double score = RidgeGlm.score(coefficients, signs(labels, usualDoubt, cell));
    return labels ? RidgeGlm.CHANCE.mean(score) : usualMiss * RidgeGlm.SIZE.mean(score);
  }

  /** The loss that a hardness promises, to a factor; for numbers in usual misses. */
  double promised(double hard) {
    return labels ? hard : usualMiss > 0 ? Math.pow(hard / usualMiss, 2) : 1;
  }

  /** The size of a put-back's miss under some guess; 1 for a wrong label. */
  double miss(int i, double guess) {
    return labels ? (truths[i] == guess ? 0 : 1) : Math.abs(truths[i] - guess);
  }

  /** Each put-back miss of a number over its hardness; none if all were exact. */
  DoubleStream relativeMisses() {
    return IntStream.range(0, labels || usualMiss == 0 ? 0 : truths.length)
        .mapToDouble(i -> miss(i, guesses[i]) / hardness[i]);
  }
}
