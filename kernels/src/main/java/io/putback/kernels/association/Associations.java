package io.putback.kernels.association;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.kernels.numerics.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The strength of association between the columns of a complete table, from 0 to 1 (Faisal 2018,
 * table 6.1): the size of Pearson's correlation for two numbers, the point-biserial correlation or
 * correlation ratio for a number and a label, and a {@link LabelAssociation} for two labels.
 *
 * <p>One column's strengths cost a pass over the table. The square matrix is never held.
 */
public final class Associations {
  private final double[][] numbers;
  private final @Nullable LabelGroups[] labels;
  private final LabelAssociation betweenLabels;

  public Associations(Table complete, LabelAssociation betweenLabels) {
    if (complete.missingCount() > 0) {
      throw new IllegalArgumentException("Associations need a table with no holes.");
    }
    this.betweenLabels = betweenLabels;
    numbers = new double[complete.columnCount()][0];
    labels = new LabelGroups[numbers.length];
    for (int j = 0; j < numbers.length; j++) {
      Column column = complete.column(j);
      if (column.hasLabels()) {
        labels[j] = new LabelGroups(column);
      } else {
        double mean = column.mean();
        double length = column.deviation() * Math.sqrt(column.size());
        numbers[j] = new double[column.size()];
        Arrays.setAll(numbers[j], row -> length > 0 ? (column.value(row) - mean) / length : 0);
      }
    }
  }

  /** Each column's strength with the target. It is 0 for a constant column and for the target. */
  public double[] with(int target) {
    double[] strengths = new double[numbers.length];
    for (int j = 0; j < strengths.length; j++) {
      strengths[j] = j == target ? 0 : Math.min(1, between(target, j));
    }
    return strengths;
  }

  private double between(int first, int second) {
    LabelGroups one = labels[first];
    LabelGroups other = labels[second];
    if (one != null) {
      return other != null
          ? betweenLabels.between(one, other)
          : one.correlationRatio(numbers[second]);
    }
    return other != null
        ? other.correlationRatio(numbers[first])
        : Math.abs(Vectors.dot(numbers[first], numbers[second]));
  }
}
