/** What the methods share: numerics, regressions, coding of labels, distances and neighbours. */
module io.putback.kernels {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;

  exports io.putback.kernels.numerics to
      io.putback.analysis,
      io.putback.evaluation,
      io.putback.methods.auto,
      io.putback.methods.chained,
      io.putback.methods.likelihood,
      io.putback.methods.lowrank,
      io.putback.methods.nn,
      io.putback.methods.regression,
      io.putback.methods.series,
      io.putback.pipeline,
      io.putback.rules;
  exports io.putback.kernels.regression to
      io.putback.analysis,
      io.putback.evaluation,
      io.putback.methods.auto,
      io.putback.methods.likelihood,
      io.putback.methods.lowrank,
      io.putback.methods.nn,
      io.putback.methods.regression,
      io.putback.methods.series,
      io.putback.pipeline,
      io.putback.rules;
  exports io.putback.kernels.normal to
      io.putback.analysis,
      io.putback.evaluation,
      io.putback.methods.auto,
      io.putback.methods.likelihood,
      io.putback.methods.lowrank,
      io.putback.methods.nn,
      io.putback.methods.regression,
      io.putback.methods.series,
      io.putback.pipeline,
      io.putback.rules;
  exports io.putback.kernels.coding to
      io.putback.analysis,
      io.putback.evaluation,
      io.putback.methods.auto,
      io.putback.methods.chained,
      io.putback.methods.likelihood,
      io.putback.methods.lowrank,
      io.putback.methods.nn,
      io.putback.methods.regression,
      io.putback.methods.series,
      io.putback.pipeline,
      io.putback.rules;
  exports io.putback.kernels.neighbours to
      io.putback.methods.auto,
      io.putback.methods.likelihood,
      io.putback.methods.lowrank,
      io.putback.methods.nn,
      io.putback.methods.regression;
  exports io.putback.kernels.folds to
      io.putback.evaluation,
      io.putback.methods.likelihood,
      io.putback.methods.nn,
      io.putback.methods.regression,
      io.putback.methods.auto,
      io.putback.pipeline,
      io.putback.rules;
  exports io.putback.kernels.distances to
      io.putback.methods.nn;
  exports io.putback.kernels.series to
      io.putback.evaluation,
      io.putback.methods.auto,
      io.putback.methods.series,
      io.putback.pipeline;
  exports io.putback.kernels.association to
      io.putback.methods.nn;

  // For saving what was learned.
  opens io.putback.kernels.coding to
      io.putback.api;
  opens io.putback.kernels.distances to
      io.putback.api;
  opens io.putback.kernels.normal to
      io.putback.api;
  opens io.putback.kernels.series to
      io.putback.api;
  opens io.putback.kernels.regression to
      io.putback.api;

  provides io.putback.api.Distance with
      io.putback.kernels.distances.Euclidean,
      io.putback.kernels.distances.Gower,
      io.putback.kernels.distances.Manhattan,
      io.putback.kernels.distances.SimpleMatching,
      io.putback.kernels.distances.Minkowski;
  provides io.putback.api.Kernel with
      io.putback.kernels.smoothing.Epanechnikov,
      io.putback.kernels.smoothing.Gaussian,
      io.putback.kernels.smoothing.Triangular,
      io.putback.kernels.smoothing.Tricube,
      io.putback.kernels.smoothing.UniformKernel;
}
