package io.putback.evaluation;

import io.putback.api.Method;

/** Gives draws to any method. */
public final class Draws {
  private Draws() {}

  /** The method itself, which must have draws of its own if they are asked for. */
  public static Method of(Method method) {
    return method;
  }
}
