/** The table, the extension points and the catalogue of providers. */
module io.putback.api {
  requires static org.jspecify;

  exports io.putback.api;
  exports io.putback.api.internal to
      io.putback.evaluation,
      io.putback.formats,
      io.putback.kernels,
      io.putback.methods.auto,
      io.putback.methods.likelihood,
      io.putback.methods.lowrank,
      io.putback.methods.nn,
      io.putback.methods.regression,
      io.putback.methods.series,
      io.putback.pipeline,
      io.putback.rules,
      io.putback.workflow;

  uses io.putback.api.Imputer;
  uses io.putback.api.Distance;
  uses io.putback.api.Kernel;
  uses io.putback.api.Generator;
  uses io.putback.api.MissingnessPattern;
  uses io.putback.api.Metric;
}
