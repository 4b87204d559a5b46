/** The front door of the library: column roles, bounds and rounding around any imputer. */
module io.putback.pipeline {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires transitive io.putback.evaluation;
  requires io.putback.kernels;
  requires io.putback.rules;

  exports io.putback.pipeline;

  // For saving what was learned.
  opens io.putback.pipeline to
      io.putback.api;
}
