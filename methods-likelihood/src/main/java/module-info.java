/** EM, data augmentation and mixtures. */
module io.putback.methods.likelihood {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;

  // For saving what was learned.
  opens io.putback.methods.likelihood.clusters to
      io.putback.api;
  opens io.putback.methods.likelihood.columns to
      io.putback.api;
  opens io.putback.methods.likelihood.mixture to
      io.putback.api;
  opens io.putback.methods.likelihood.normal to
      io.putback.api;

  provides io.putback.api.Imputer with
      io.putback.methods.likelihood.normal.DataAugmentation,
      io.putback.methods.likelihood.normal.Em,
      io.putback.methods.likelihood.mixture.Mixture,
      io.putback.methods.likelihood.clusters.ClusterImputer.Grem,
      io.putback.methods.likelihood.clusters.ClusterImputer.Lgrem,
      io.putback.methods.likelihood.clusters.ClusterImputer.Mem,
      io.putback.methods.likelihood.clusters.ClusterImputer.Menem,
      io.putback.methods.likelihood.clusters.ClusterImputer.Nnem;
}
