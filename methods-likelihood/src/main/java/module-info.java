/** EM, data augmentation and mixtures. */
module io.putback.methods.likelihood {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;
  requires commons.math3;

  provides io.putback.api.Imputer with
      io.putback.methods.likelihood.DataAugmentation,
      io.putback.methods.likelihood.Em,
      io.putback.methods.likelihood.Mixture,
      io.putback.methods.likelihood.ClusterImputer.Grem,
      io.putback.methods.likelihood.ClusterImputer.Lgrem,
      io.putback.methods.likelihood.ClusterImputer.Mem,
      io.putback.methods.likelihood.ClusterImputer.Menem,
      io.putback.methods.likelihood.ClusterImputer.Nnem;
}
