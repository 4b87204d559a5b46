package io.putback.methods.regression.chain;

import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import java.util.Arrays;

/**
 * The shared {@link Coding}, a column at a time. A filled label counts by its chances, so that a
 * doubtful fill weighs less than a known cell.
 */
public final class Slots {
  /** Rarer labels share one code, which bounds the size of a model. */
  private static final int MOST_LABELS = 40;

  private final Coding coding;
  private final int[] labels;

  /** With a slot for every label, so that any two labels are equally far apart. */
  public static Slots oneHot(Table training) {
    return new Slots(training, Coding.oneHot(training, Scale.STANDARD, MOST_LABELS));
  }

  private Slots(Table training, Coding coding) {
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

  /** The slots of some columns, in their order. */
  public int[] of(int... columns) {
    int[] slots = new int[width(columns)];
    int next = 0;
    for (int column : columns) {
      for (int slot = coding.start(column); slot < coding.end(column); slot++) {
        slots[next++] = slot;
      }
    }
    return slots;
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
  public double[][] code(Completion data, int[] columns, int[] rows) {
    double[][] coded = new double[width(columns)][];
    int next = 0;
    for (int column : columns) {
      for (int slot = coding.start(column); slot < coding.end(column); slot++) {
        coded[next++] = code(data, column, slot, rows);
      }
    }
    return coded;
  }

  private double[] code(Completion data, int column, int slot, int[] rows) {
    double[] coded = new double[rows.length];
    double[] values = data.values(column);
    double centre = coding.centre(slot);
    double scale = 1 / coding.spread(column);
    int label = labels[slot];
    for (int i = 0; i < rows.length; i++) {
      coded[i] =
          ((label < 0 ? values[rows[i]] : data.chance(rows[i], column, label)) - centre) * scale;
    }
    return coded;
  }
}
