/** Profiles of a table, and models fitted on completions and pooled. */
module io.putback.analysis {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires io.putback.kernels;
  requires io.putback.rules;
  requires commons.math3;

  exports io.putback.analysis.inference;
  exports io.putback.analysis.profile;
  exports io.putback.analysis.formula to
      io.putback.cli,
      io.putback.methods.chained,
      io.putback.workflow;

  provides io.putback.api.Metric with
      io.putback.analysis.metrics.CoefficientError,
      io.putback.analysis.metrics.Coverage,
      io.putback.analysis.metrics.IntervalWidth,
      io.putback.analysis.metrics.RelativeBias;
}
