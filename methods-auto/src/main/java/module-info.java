/** The blend of other methods that is the default. */
module io.putback.methods.auto {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;
  requires ejml.core;
  requires ejml.ddense;

  provides io.putback.api.Imputer with
      io.putback.methods.auto.Auto;
}
