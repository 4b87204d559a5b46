package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.pipeline.TrainingProfile.Extent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How the rows that were filled are unlike the training rows: a new label, a value far out of
 * range, or a column that is now mostly empty. The parts of a table add up to the whole.
 */
public final class Drift {
  /** A value is far out if it misses the known range by this share of its width. */
  private static final double MARGIN = 0.5;

  /** Few cells show little of the range, so their margin is wider by this over their count. */
  private static final double FEW_CELLS = 10;

  /** A column is newly empty if its share of holes is over a half, and has risen by this much. */
  private static final double LEAST_RISE = 0.3;

  /** The log of the odds against so many holes by chance. */
  private static final double SURPRISE = 7;

  private static final int LEAST_ROWS = 5;
  private static final int MOST_NAMED = 8;

  private final TrainingProfile training;
  private final long rows;
  private final long[] unlike;
  private final long[] holes;

  private Drift(TrainingProfile training, long rows, long[] unlike, long[] holes) {
    this.training = training;
    this.rows = rows;
    this.unlike = unlike;
    this.holes = holes;
  }

  /** {@code conformed} has the training table's labels ahead of any new ones. */
  static Drift of(TrainingProfile training, Table conformed) {
    long[] unlike = new long[training.watched().size()];
    long[] holes = new long[unlike.length];
    for (int j = 0; j < unlike.length; j++) {
      Extent known = training.watched().get(j);
      Column column = conformed.column(known.column().name());
      Bounds usual = usual(known, training.rows() - known.holes());
      holes[j] = column.missingCount();
      boolean within = column.min() >= usual.low() && column.max() <= usual.high();
      for (int row = 0; !within && row < column.size(); row++) {
        double value = column.value(row);
        unlike[j] += value < usual.low() || value > usual.high() ? 1 : 0;
      }
    }
    return new Drift(training, conformed.rowCount(), unlike, holes);
  }

  private static Bounds usual(Extent known, int cells) {
    if (known.column().hasLabels()) {
      return new Bounds(0, known.column().labels().size() - 1);
    }
    double margin = (known.most() - known.least()) * (MARGIN + FEW_CELLS / cells);
    return known.column().period() > 0
        ? Bounds.OPEN
        : new Bounds(known.least() - margin, known.most() + margin);
  }

  /**
   * The drift of these rows and some more.
   *
   * @throws IllegalArgumentException if another model filled them
   */
  public Drift plus(Drift more) {
    if (!training.equals(more.training)) {
      throw new IllegalArgumentException("Only the parts that one model has filled add up.");
    }
    return new Drift(training, rows + more.rows, sum(unlike, more.unlike), sum(holes, more.holes));
  }

  private static long[] sum(long[] first, long[] second) {
    long[] sum = new long[first.length];
    Arrays.setAll(sum, j -> first[j] + second[j]);
    return sum;
  }

  /** What is unlike, in words; empty if nothing is. */
  public Optional<String> warning() {
    List<String> found = new ArrayList<>();
    for (int j = 0; j < unlike.length; j++) {
      Extent known = training.watched().get(j);
      Column column = known.column();
      if (unlike[j] > 0) {
        String how =
            column.hasLabels()
                ? "has a new label"
                : "is far out of the range "
                    + column.text(known.least())
                    + " to "
                    + column.text(known.most());
        found.add(
            "'"
                + column.name()
                + "' "
                + how
                + " in "
                + unlike[j]
                + (unlike[j] == 1 ? " row" : " rows"));
      }
      if (isNewlyEmpty(holes[j], known.holes())) {
        found.add(
            "'"
                + column.name()
                + "' is empty in "
                + Math.round(100.0 * holes[j] / rows)
                + "% of rows, against "
                + Math.round(100.0 * known.holes() / training.rows())
                + "% in training");
      }
    }
    if (found.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Some rows are unlike the training rows, so the error estimate does not cover their fills: "
            + String.join("; ", found.subList(0, Math.min(MOST_NAMED, found.size())))
            + (found.size() > MOST_NAMED ? "; and " + (found.size() - MOST_NAMED) + " more" : "")
            + ". Check them, or learn again from rows like them.");
  }

  /** Chernoff's bound keeps a handful of rows from raising it by chance. */
  private boolean isNewlyEmpty(long now, int before) {
    double share = now / (double) rows;
    double usual = (before + 1.0) / (training.rows() + 2.0);
    if (rows < LEAST_ROWS || share <= 0.5 || share < usual + LEAST_RISE) {
      return false;
    }
    double known = now == rows ? 0 : (1 - share) * Math.log((1 - share) / (1 - usual));
    return rows * (share * Math.log(share / usual) + known) > SURPRISE;
  }
}
