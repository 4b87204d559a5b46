package io.putback.methods.likelihood.normal;

import io.putback.api.Fills;
import io.putback.api.Table;
import io.putback.kernels.coding.Chances;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.normal.ConditionalNormal;
import io.putback.kernels.normal.HolePattern;
import io.putback.kernels.normal.MultivariateNormal;
import java.util.Map;
import java.util.random.RandomGenerator;

/** A joint draw of a row's holes: each label given those before it, then the numbers given all. */
public interface RowDraw {
  /** The weight of each label of a missing column, given a coded row's known slots. */
  double[] labelWeights(Coding coding, int column, double[] coded);

  /** The coded row, with a draw in its missing slots. */
  double[] numbers(double[] coded, RandomGenerator random);

  default void draw(
      Coding coding, Table table, int row, RandomGenerator random, Fills.Builder fills) {
    double[] coded = new double[coding.width()];
    coding.encode(table, row, coded);
    for (int j = 0; j < table.columnCount(); j++) {
      if (table.isMissing(row, j) && table.column(j).hasLabels()) {
        int label = Chances.pick(labelWeights(coding, j, coded), random);
        coding.encode(j, label, coded);
        fills.set(row, j, label);
      }
    }
    double[] drawn = numbers(coded, random);
    for (int j = 0; j < table.columnCount(); j++) {
      if (table.isMissing(row, j) && !table.column(j).hasLabels()) {
        fills.set(row, j, coding.number(j, drawn));
      }
    }
  }

  /** Draws from a normal model, with the means of a label's indicators as its chances. */
  static RowDraw of(MultivariateNormal model, ConditionalNormal conditional) {
    return new FromNormal(model, conditional, Map.of());
  }

  /**
   * Draws from a normal model, with the chances of the columns in {@code odds} taken from there.
   */
  record FromNormal(
      MultivariateNormal model, ConditionalNormal conditional, Map<Integer, LabelOdds> odds)
      implements RowDraw {
    @Override
    public double[] labelWeights(Coding coding, int column, double[] coded) {
      HolePattern holes = HolePattern.of(coded);
      conditional.given(model, holes, coded);
      LabelOdds label = odds.get(column);
      if (label != null) {
        return label.chances(holes, conditional.means(), conditional.covariance());
      }
      double[] expected = coded.clone();
      holes.put(conditional.means(), expected);
      return coding.labelWeights(column, expected);
    }

    @Override
    public double[] numbers(double[] coded, RandomGenerator random) {
      HolePattern holes = HolePattern.of(coded);
      conditional.given(model, holes, coded);
      conditional.draw(holes, random, coded);
      return coded;
    }
  }
}
