package io.putback.pipeline;

import io.putback.api.Column;
import java.util.Arrays;

/** A scale on which a skewed column can be filled. */
public enum Transform {
  /** The logarithm, after a shift if some value is not positive. */
  LOG,
  /**
   * Box and Cox's power, with the same shift and the power that makes the column most nearly
   * normal.
   */
  BOXCOX;

  /** A column of numbers, of which at least one is known, on this scale as a method sees it. */
  public Column apply(Column column) {
    PowerScale scale = PowerScale.of(column, this);
    return column.withValues(Arrays.stream(column.values()).map(scale::forward).toArray());
  }
}
