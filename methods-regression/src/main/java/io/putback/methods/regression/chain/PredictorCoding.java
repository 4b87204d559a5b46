package io.putback.methods.regression.chain;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.api.internal.Stored;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import java.util.Arrays;

/**
 * The shared {@link Coding}, a column at a time. A filled label counts by its chances, so that a
 * doubtful fill weighs less than a known cell.
 */
public final class PredictorCoding {
  /** The slots that the label columns share between them, which bounds the size of a model. */
  private static final int LABEL_SLOTS = 400;

  private static final int FEWEST_LABELS = 8;
  private static final int MOST_LABELS = 100;

  private final Coding coding;
  private final int[] labels;

  /** With a slot for each of the commoner labels; the rarer ones of a column share one code. */
  public static PredictorCoding oneHot(Table training) {
    long columns = Math.max(1, training.columns().stream().filter(Column::hasLabels).count());
    int most = (int) Math.max(FEWEST_LABELS, Math.min(MOST_LABELS, LABEL_SLOTS / columns));
    return new PredictorCoding(training, Coding.oneHot(training, Scale.STANDARD, most));
  }

  @Stored({"coding", "labels"})
  PredictorCoding(Coding coding, int[] labels) {
    this.coding = coding;
    this.labels = labels;
  }

  private PredictorCoding(Table training, Coding coding) {
    this.coding = coding;
    labels = new int[coding.width()];
    Arrays.fill(labels, -1);
    double[] coded = new double[coding.width()];
    for (int j = 0; j < training.columnCount(); j++) {
      for (int label = 0; label < training.column(j).labels().size(); label++) {
        coding.encode(j, label, coded);
        for (int slot = coding.start(j); slot < coding.end(j); slot++) {
          labels[slot] = coded[slot] >= 0 ? label : labels[slot];
        }
      }
    }
  }

  public Coding coding() {
    return coding;
  }

  /** The number of slots that some columns take. */
  public int width(int... columns) {
    int width = 0;
    for (int column : columns) {
      width += coding.end(column) - coding.start(column);
    }
    return width;
  }

  /** The coded cells of some columns and rows, slot by slot. */
  public double[][] code(WorkingTable data, int[] columns, int[] rows) {
    double[][] coded = new double[width(columns)][rows.length];
    code(data, columns, rows, coded, 0);
    return coded;
  }

  /** Writes the same over the series of {@code coded} from {@code first} on. */
  public void code(WorkingTable data, int[] columns, int[] rows, double[][] coded, int first) {
    int next = first;
    for (int column : columns) {
      for (int slot = coding.start(column); slot < coding.end(column); slot++) {
        if (labels[slot] < 0) {
          gather(
              coded[next++],
              data.values(column),
              rows,
              coding.centre(slot),
              1 / coding.spread(column));
        } else {
          Arrays.fill(coded[next], 0);
          add(coded[next++], 1, data, column, slot, rows);
        }
      }
    }
  }

  private static void gather(
      double[] coded, double[] values, int[] rows, double centre, double scale) {
    for (int i = 0; i < rows.length; i++) {
      coded[i] = (values[rows[i]] - centre) * scale;
    }
  }

  /** For each row, {@code weights[0]} plus the other weights times the slots of some columns. */
  public double[] scores(WorkingTable data, int[] columns, double[] weights, int[] rows) {
    double[] scores = new double[rows.length];
    Arrays.fill(scores, weights[0]);
    int next = 1;
    for (int column : columns) {
      for (int slot = coding.start(column); slot < coding.end(column); slot++) {
        add(scores, weights[next++], data, column, slot, rows);
      }
    }
    return scores;
  }

  private void add(
      double[] sums, double weight, WorkingTable data, int column, int slot, int[] rows) {
    double centre = coding.centre(slot);
    double scale = weight / coding.spread(column);
    if (labels[slot] < 0) {
      double[] values = data.values(column);
      for (int i = 0; i < rows.length; i++) {
        sums[i] += (values[rows[i]] - centre) * scale;
      }
    } else {
      for (int i = 0; i < rows.length; i++) {
        sums[i] += (data.chance(rows[i], column, labels[slot]) - centre) * scale;
      }
    }
  }
}
