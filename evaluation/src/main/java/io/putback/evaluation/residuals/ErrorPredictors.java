package io.putback.evaluation.residuals;

import io.putback.kernels.numerics.Exponentials;
import java.util.Arrays;
import java.util.List;

/** What can be seen of a filled cell, without its true value, that tells how hard it was. */
public record ErrorPredictors(
    ZScores table,
    int column,
    int[] partners,
    double[] explained,
    double usualDoubt,
    double[] centre) {
  /**
   * A constant; the method's doubt; the best known partner; the partners lost; how unusual the row
   * is; the fill's level, and its size.
   */
  public static final int COUNT = 7;

  /** The places of the two signs that follow from the row's other holes. */
  public static final int BEST_PARTNER = 2;

  public static final int PARTNERS_LOST = 3;

  public ErrorPredictors(
      ZScores table, CorrelationRatios partners, int column, List<FilledCell> putBack) {
    this(
        table,
        column,
        partners.columns(),
        partners.explained(column),
        putBack.stream()
            .mapToDouble(guess -> guess.fills().doubt(guess.row(), guess.column()))
            .average()
            .orElse(0),
        new double[COUNT]);
    double[] means = new double[COUNT];
    for (FilledCell guess : putBack) {
      double[] signs = of(guess);
      for (int a = 1; a < COUNT; a++) {
        means[a] += signs[a] / putBack.size();
      }
    }
    System.arraycopy(means, 0, centre, 0, COUNT);
  }

  /** The signs, each but the constant centred on its mean over the put-back cells. */
  public double[] of(FilledCell guess) {
    double best = 0;
    double lost = 0;
    double explainedSum = 0;
    double squares = 1;
    int known = 1;
    for (int k = 0; k < partners.length; k++) {
      double value = guess.given().value(guess.row(), partners[k]);
      explainedSum += explained[k];
      if (Double.isNaN(value)) {
        lost += explained[k];
      } else {
        best = Math.max(best, explained[k]);
        if (!guess.given().column(partners[k]).hasLabels()) {
          double score = table.score(partners[k], value);
          squares += score * score;
          known++;
        }
      }
    }
    double doubt =
        usualDoubt > 0 ? guess.fills().doubt(guess.row(), guess.column()) / usualDoubt : 1;
    double level = table.score(column, guess.value());
    double[] signs = {
      1,
      Exponentials.log(doubt + 0.05),
      Exponentials.log(1.02 - best) / 2,
      lost / (explainedSum + 0.01),
      Exponentials.log(squares / known + 0.1) / 2,
      level / 2,
      Math.abs(level) / 2
    };
    Arrays.setAll(signs, a -> signs[a] - centre[a]);
    return signs;
  }
}
