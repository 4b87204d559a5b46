/** Profiles of a table, and models fitted on completions and pooled. */
module io.putback.analysis {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires io.putback.kernels;
  requires commons.math3;

  exports io.putback.analysis.inference;
  exports io.putback.analysis.profile;

  provides io.putback.api.Metric with
      io.putback.analysis.metrics.CoefficientError,
      io.putback.analysis.metrics.Coverage,
      io.putback.analysis.metrics.IntervalWidth;
}
