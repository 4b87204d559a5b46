package io.putback.api;

/** The extension point for where holes fall. */
public interface MissingnessPattern extends Provider {
  /** Chooses known cells to delete, using only the context's random streams. */
  Cells choose(Table table, Settings settings, Context context);
}
