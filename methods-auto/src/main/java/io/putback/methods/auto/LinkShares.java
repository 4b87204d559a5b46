package io.putback.methods.auto;

import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import io.putback.kernels.numerics.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * How far each column's fills follow its {@link Linkage}: the least-squares share on the held-out
 * cells, and none unless that is clearly above zero.
 */
final class LinkShares {
  /** The standard errors by which a share must exceed zero. */
  private static final double EVIDENCE = 2;

  /** By column and group of rows: the sums of move², of move × miss, and of the square of that. */
  private final double[][][] sums;

  LinkShares(Table training, List<FoldPredictions> folds, double[][] weights) {
    sums = new double[training.columnCount()][StackingWeights.GROUPS][3];
    for (FoldPredictions answers : folds) {
      Fold fold = answers.fold();
      for (int j : answers.linkage().columns().keySet()) {
        double unit = training.column(j).deviation();
        for (int row : fold.asked().rows(j)) {
          Optional<WeightedMean> blended = WeightedMean.of(answers.guesses(), weights[j], row, j);
          if (blended.isPresent()) {
            double guess = blended.get().values()[0];
            double linked =
                answers.linkage().improve(blended.get(), fold.queries(), row, j, 1).values()[0];
            double move = (linked - guess) / unit;
            double miss = (fold.truth().value(row, j) - guess) / unit;
            double[] own = sums[j][answers.groups()[row]];
            own[0] += move * move;
            own[1] += move * miss;
            own[2] += Math.pow(move * (miss - move / 2), 2);
          }
        }
      }
    }
  }

  /** Each column's share, learned from some of the groups. */
  double[] shares(IntPredicate groups) {
    double[] shares = new double[sums.length];
    for (int j = 0; j < shares.length; j++) {
      double[] total = new double[3];
      for (int group = 0; group < StackingWeights.GROUPS; group++) {
        Vectors.add(total, groups.test(group) ? 1 : 0, sums[j][group]);
      }
      shares[j] = total[1] > EVIDENCE * Math.sqrt(total[2]) ? Math.min(1, total[1] / total[0]) : 0;
    }
    return shares;
  }
}
