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
}
