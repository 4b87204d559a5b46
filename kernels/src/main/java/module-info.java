/** Distances, kernels, coding of labels, neighbour search and the hot loops. */
module io.putback.kernels {
  requires static org.jspecify;
  requires transitive io.putback.api;

  exports io.putback.kernels.coding to
      io.putback.methods.auto,
      io.putback.methods.likelihood,
      io.putback.methods.lowrank,
      io.putback.methods.nn,
      io.putback.methods.regression;
  exports io.putback.kernels.neighbours to
      io.putback.methods.auto,
      io.putback.methods.likelihood,
      io.putback.methods.lowrank,
      io.putback.methods.nn,
      io.putback.methods.regression;
  exports io.putback.kernels.folds to
      io.putback.evaluation,
      io.putback.methods.auto;
  exports io.putback.kernels.association to
      io.putback.methods.nn;

  provides io.putback.api.Distance with
      io.putback.kernels.distances.Euclidean,
      io.putback.kernels.distances.Gower,
      io.putback.kernels.distances.Manhattan,
      io.putback.kernels.distances.Matching,
      io.putback.kernels.distances.Minkowski;
  provides io.putback.api.Kernel with
      io.putback.kernels.smoothing.Epanechnikov,
      io.putback.kernels.smoothing.Gaussian,
      io.putback.kernels.smoothing.Triangular,
      io.putback.kernels.smoothing.Tricube,
      io.putback.kernels.smoothing.Uniform;
}
