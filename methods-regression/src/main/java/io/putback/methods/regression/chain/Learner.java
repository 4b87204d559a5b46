package io.putback.methods.regression.chain;

import io.putback.api.Context;

/** The part that tells chained methods apart. One learner serves one run, a step at a time. */
@FunctionalInterface
public interface Learner {
  Model learn(Step step, Context context);
}
