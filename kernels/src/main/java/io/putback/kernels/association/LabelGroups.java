package io.putback.kernels.association;

import io.putback.api.Column;
import java.util.Arrays;
import java.util.List;

/** The rows of a complete label column, grouped by label. No table of label pairs is ever held. */
final class LabelGroups {
  private final List<String> labels;
  private final int[] codes;
  private final int[][] groups;
  private final int occurring;

  LabelGroups(Column column) {
    labels = column.labels();
    codes = new int[column.size()];
    int[] counts = new int[labels.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = (int) column.value(row);
      counts[codes[row]]++;
    }
    occurring = (int) Arrays.stream(counts).filter(count -> count > 0).count();
    groups = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = 0; row < codes.length; row++) {
      groups[codes[row]][--counts[codes[row]]] = row;
    }
  }

  int occurring() {
    return occurring;
  }

  /**
   * The correlation ratio with numbers of mean 0 and length 1; for two labels, the point-biserial.
   */
  double correlationRatio(double[] numbers) {
    double explained = 0;
    for (int[] group : groups) {
      double sum = 0;
      for (int row : group) {
        sum += numbers[row];
      }
      explained += sum * sum / Math.max(1, group.length);
    }
    return Math.sqrt(explained);
  }

  /** χ² / n, which is Σ count² / (row total · column total) - 1. */
  double phiSquared(LabelGroups other) {
    int[] counts = new int[other.groups.length];
    double sum = 0;
    for (int[] group : groups) {
      for (int row : group) {
        counts[other.codes[row]]++;
      }
      for (int row : group) {
        int label = other.codes[row];
        if (counts[label] > 0) {
          sum += (double) counts[label] * counts[label] / group.length / other.groups[label].length;
          counts[label] = 0;
        }
      }
    }
    return Math.max(0, sum - 1);
  }

  /** Labels agree when they are spelled alike. */
  double kappa(LabelGroups other) {
    double agreed = 0;
    double expected = 0;
    for (int label = 0; label < groups.length; label++) {
      int twin = other.labels.indexOf(labels.get(label));
      if (twin >= 0) {
        agreed +=
            (double) Arrays.stream(groups[label]).filter(row -> other.codes[row] == twin).count();
        expected += (double) groups[label].length * other.groups[twin].length / codes.length;
      }
    }
    return (agreed - expected) / (codes.length - expected);
  }
}
