package io.putback.methods.auto;

import io.putback.api.Column;
import io.putback.kernels.numerics.Vectors;
import io.putback.kernels.series.GapFolds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Stacking weights from runs of deleted cells. Along a series one member may err a hundred times as
 * much as another, and the cells of a run err together. So each column is weighed alone, on the
 * scale of its best member, and is drawn toward the series members by how few runs it has.
 */
final class GapWeights {
  /** The pull toward the series members is this over the number of runs. */
  private static final double PULL = 1.3;

  /** A run whose error is beyond this many usual ones counts less, so that it does not decide. */
  private static final double WILD = 2;

  /** A smaller weight is not worth its member's time. */
  private static final double LEAST = 0.03;

  private final int[] members;
  private final int seats;
  private final int series;
  private final List<List<Run>> columns = new ArrayList<>();

  /** The sums of the products of the members' errors over one run. */
  private record Run(int fold, double[][] products) {}

  /** The first {@code series} members use the roles. */
  GapWeights(GapFolds folds, List<List<MemberFills>> answers, boolean[] working, int series) {
    this.series = series;
    members = IntStream.range(0, working.length).filter(m -> working[m]).toArray();
    seats = working.length;
    for (int j = 0; j < folds.truth().columnCount(); j++) {
      List<Run> runs = new ArrayList<>();
      for (int fold = 0; fold < answers.size(); fold++) {
        for (int at = 0, last = -2; at < folds.line().size(); at++) {
          int row = folds.line().row(at);
          if (folds.deletions().get(fold).contains(row, j)) {
            if (at > last + 1) {
              runs.add(new Run(fold, new double[members.length][members.length]));
            }
            add(folds.truth().column(j), row, j, answers.get(fold), runs.get(runs.size() - 1));
            last = at;
          }
        }
      }
      columns.add(runs);
    }
  }

  private void add(Column truth, int row, int j, List<MemberFills> guesses, Run run) {
    double[][] errors = new double[members.length][];
    for (int m = 0; m < members.length; m++) {
      errors[m] = guesses.get(members[m]).at(row, j);
      if (errors[m].length == 0) {
        return;
      }
      if (truth.hasLabels()) {
        errors[m][(int) truth.value(row)] -= 1;
      } else {
        errors[m][0] = (errors[m][0] - truth.value(row)) / (truth.deviation() + Double.MIN_NORMAL);
      }
    }
    for (int a = 0; a < errors.length; a++) {
      for (int b = 0; b < errors.length; b++) {
        run.products[a][b] += Vectors.dot(errors[a], errors[b]);
      }
    }
  }

  /** Each column's weight for each member, learned from every fold but one. */
  double[][] without(int fold) {
    return columns.stream()
        .map(runs -> weights(runs.stream().filter(run -> run.fold != fold).toList()))
        .toArray(double[][]::new);
  }

  private double[] weights(List<Run> runs) {
    double usual = runs.stream().mapToDouble(run -> run.products[0][0]).average().orElse(0);
    DMatrixRMaj sums = new DMatrixRMaj(members.length, members.length);
    double total = 0;
    double squares = 0;
    for (Run run : runs) {
      double size = Math.sqrt(run.products[0][0] / usual);
      double weight = size > WILD ? WILD / size : 1;
      for (int a = 0; a < members.length; a++) {
        for (int b = 0; b < members.length; b++) {
          sums.add(a, b, weight * run.products[a][b]);
        }
      }
      total += weight * run.products[0][0];
      squares += Math.pow(weight * run.products[0][0], 2);
    }
    double[] found = new double[members.length];
    Arrays.fill(found, 0, series, 1.0 / series);
    double best =
        IntStream.range(0, members.length).mapToDouble(m -> sums.get(m, m)).min().orElse(0);
    if (squares > 0 && Double.isFinite(squares)) {
      Vectors.multiply(sums.data, 1 / Math.max(best, total / 100));
      // A few large errors may be all that there is to go on, however many runs there are.
      found = Simplex.minimise(sums, PULL * squares / (total * total), found);
    }
    double kept = Arrays.stream(found).filter(weight -> weight >= LEAST).sum();
    double[] weights = new double[seats];
    for (int m = 0; m < members.length; m++) {
      weights[members[m]] = found[m] >= LEAST ? found[m] / kept : 0;
    }
    return weights;
  }
}
