package io.putback.evaluation.residuals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One column's model of how hard a cell is: the expected size of a number's miss, or the chance
 * that a label is wrong.
 *
 * @param features the signs of each put-back cell
 * @param usualMiss the mean size of the put-back misses
 */
public record CellErrorModel(
    PutBackCells answers,
    ErrorPredictors signs,
    List<double[]> features,
    double usualMiss,
    double[] coefficients) {
  /** A column's slopes leave those of the whole table once it has about this many cells. */
  private static final double OWN_SLOPES = 12;

  /** Every cell equally hard. */
  public static CellErrorModel flat(PutBackCells answers, ErrorPredictors signs) {
    double usual =
        IntStream.range(0, answers.size())
            .mapToDouble(i -> Math.abs(answers.miss(i)))
            .average()
            .orElse(0);
    List<double[]> features =
        answers.guesses().stream()
            .map(guess -> ErrorScale.features(answers.column().hasLabels(), signs, guess))
            .toList();
    return new CellErrorModel(answers, signs, features, usual, new double[features.get(0).length]);
  }

  /** The slopes that suit all numeric columns together. */
  public static double[] shared(List<CellErrorModel> columns, int mostCells) {
    List<double[]> features = new ArrayList<>();
    DoubleStream.Builder sizes = DoubleStream.builder();
    for (CellErrorModel column : columns) {
      int stride = column.answers.size() * columns.size() / mostCells + 1;
      for (int i = 0; i < column.answers.size(); i += stride) {
        features.add(column.features.get(i));
        sizes.add(column.size(i));
      }
    }
    return RidgeGlm.SIZE.fit(
        features, sizes.build().toArray(), new double[ErrorPredictors.COUNT], penalties(1));
  }

  private static double[] penalties(double slopes) {
    return IntStream.range(0, ErrorPredictors.COUNT)
        .mapToDouble(a -> a == 0 ? 1e-3 : slopes)
        .toArray();
  }

  /** A miss in usual misses. The floor keeps a run of exact hits from promising more of them. */
  private double size(int i) {
    return Math.abs(answers.miss(i)) / usualMiss + 0.02;
  }

  /**
   * This column with coefficients of its own, drawn toward the shared ones or, for labels, toward
   * the method's own probabilities.
   */
  public CellErrorModel fitted(double[] shared) {
    IntStream cells = IntStream.range(0, answers.size());
    double[] fitted = coefficients;
    if (answers.column().hasLabels()) {
      fitted =
          RidgeGlm.CHANCE.fit(
              features,
              cells.mapToDouble(answers::miss).toArray(),
              new double[] {0, 1, 0, 0},
              new double[] {0.5, 2, 4, 4});
    } else if (usualMiss > 0) {
      fitted =
          RidgeGlm.SIZE.fit(
              features, cells.mapToDouble(this::size).toArray(), shared, penalties(OWN_SLOPES));
    }
    return new CellErrorModel(answers, signs, features, usualMiss, fitted);
  }

  public ErrorScale scale() {
    return new ErrorScale(signs, answers.column().hasLabels(), usualMiss, coefficients);
  }

  public double of(FilledCell guess) {
    return scale().of(guess);
  }

  public double ofPutBack(int i) {
    return scale().of(features.get(i));
  }

  /** Each put-back miss of a number, over the size expected of it. */
  public double[] relativeMisses() {
    return IntStream.range(0, answers.size())
        .mapToDouble(i -> usualMiss > 0 ? answers.miss(i) / ofPutBack(i) : 0)
        .toArray();
  }
}
