package io.putback.methods.regression.chain;

import io.putback.api.Context;

/**
 * The part that tells chained methods apart. One learner serves one run, a step at a time, and
 * between two steps only the fills of the first one's target change.
 */
@FunctionalInterface
public interface ColumnLearner {
  ColumnModel learn(ChainStep step, Context context);

  /** A cheaper learner for sweeps whose fills a later one replaces. */
  default ColumnLearner rough() {
    return this;
  }
}
