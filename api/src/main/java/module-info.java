/** The table, the extension points and the catalogue of providers. */
module io.putback.api {
  requires static org.jspecify;

  exports io.putback.api;
  exports io.putback.api.internal to
      io.putback.evaluation,
      io.putback.methods.auto,
      io.putback.rules,
      io.putback.pipeline;

  uses io.putback.api.Imputer;
  uses io.putback.api.Distance;
  uses io.putback.api.Kernel;
  uses io.putback.api.Generator;
  uses io.putback.api.MissingnessPattern;
  uses io.putback.api.Metric;
}
