package io.putback.api;

/** Says which part of a run each message comes from, and keeps the part's own progress quiet. */
record ScopedListener(String scope, Listener next) implements Listener {
  @Override
  public void warning(String message) {
    next.warning(scope + ": " + message);
  }

  @Override
  public void notConverged(String message) {
    next.notConverged(scope + ": " + message);
  }

  @Override
  public void chose(String setting, String value) {
    next.chose(scope + ": " + setting, value);
  }

  @Override
  public void traced(String name, double[] values) {
    next.traced(scope + ": " + name, values);
  }

  @Override
  public boolean cancelled() {
    return next.cancelled();
  }
}
