package io.putback.rules.binding;

/** Kleene's three values: a test that needs a missing cell is neither true nor false. */
public enum Truth {
  FALSE,
  UNKNOWN,
  TRUE;

  static Truth of(boolean holds) {
    return holds ? TRUE : FALSE;
  }
}
