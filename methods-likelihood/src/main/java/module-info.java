/** EM, data augmentation and mixtures. */
module io.putback.methods.likelihood {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;
  requires ejml.core;
  requires ejml.ddense;
  requires commons.math3;
}
