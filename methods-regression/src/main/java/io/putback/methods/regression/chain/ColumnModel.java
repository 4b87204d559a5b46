package io.putback.methods.regression.chain;

import io.putback.api.Context;
import java.util.Map;

/** One column as a function of others. It is immutable. */
public interface ColumnModel {
  /**
   * Sets every hole of its column. Unless the model draws, a row's fill depends on that row alone.
   */
  void fill(WorkingTable data, Context context);

  /** Roughly the memory that it holds on to. */
  long bytes();

  /** Each predictor's share of what the model explains, by name; empty if it cannot tell. */
  default Map<String, Double> importances() {
    return Map.of();
  }

  /** The training rows of which it holds cells. */
  default int rows() {
    return 0;
  }
}
