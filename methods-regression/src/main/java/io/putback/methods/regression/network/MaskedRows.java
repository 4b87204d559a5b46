package io.putback.methods.regression.network;

import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import java.util.Arrays;

/**
 * Rows as a network sees them: the coded cells with 0 for a hole, and then a flag per column for
 * its holes.
 */
record MaskedRows(Coding coding, int columns) {
  /** A wild cell is cut off at this many deviations, so that it cannot throw the weights far. */
  private static final double WILDEST = 10;

  int inputs() {
    return coding.width() + columns;
  }

  float[][] of(Table table, int[] rows) {
    float[][] batch = new float[rows.length][inputs()];
    double[] coded = new double[coding.width()];
    for (int i = 0; i < rows.length; i++) {
      coding.encode(table, rows[i], coded);
      for (int slot = 0; slot < coded.length; slot++) {
        batch[i][slot] = (float) Math.max(-WILDEST, Math.min(WILDEST, coded[slot]));
      }
      for (int j = 0; j < columns; j++) {
        if (table.isMissing(rows[i], j)) {
          hide(batch[i], j);
        }
      }
    }
    return batch;
  }

  boolean isHole(float[] row, int column) {
    return row[coding.width() + column] > 0;
  }

  void hide(float[] row, int column) {
    Arrays.fill(row, coding.start(column), coding.end(column), 0);
    row[coding.width() + column] = 1;
  }

  /**
   * The errors of the outputs at the cells that {@code truth} has and {@code shown} hides; 0
   * elsewhere.
   */
  float[][] errors(float[][] truth, float[][] shown, float[][] outputs) {
    float[][] errors = new float[truth.length][coding.width()];
    for (int i = 0; i < truth.length; i++) {
      for (int j = 0; j < columns; j++) {
        if (isHole(shown[i], j) && !isHole(truth[i], j)) {
          for (int slot = coding.start(j); slot < coding.end(j); slot++) {
            errors[i][slot] = outputs[i][slot] - truth[i][slot];
          }
        }
      }
    }
    return errors;
  }
}
