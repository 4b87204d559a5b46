package io.putback.api;

/** The extension point for a data model. */
public interface Generator extends Provider {
  /** Draws a complete table, using only the context's random streams. */
  Sample generate(Settings settings, Context context);
}
