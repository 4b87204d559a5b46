/** Least-squares factor methods. */
module io.putback.methods.lowrank {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;
  requires ejml.core;
  requires ejml.ddense;
}
