package io.putback.pipeline;

/** A scale on which a skewed column can be filled. */
public enum Transform {
  /** The logarithm, after a shift if some value is not positive. */
  LOG,
  /**
   * Box and Cox's power, with the same shift and the power that makes the column most nearly
   * normal.
   */
  BOXCOX
}
