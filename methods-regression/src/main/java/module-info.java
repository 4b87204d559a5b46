/** Baselines, chained equations, forests, kernel ridge and networks. */
module io.putback.methods.regression {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;
  requires ejml.core;
  requires ejml.ddense;
}
