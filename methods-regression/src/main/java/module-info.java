/** Baselines, chained equations, forests, kernel ridge and networks. */
module io.putback.methods.regression {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;

  // For saving what was learned.
  opens io.putback.methods.regression.baseline to
      io.putback.api;
  opens io.putback.methods.regression.chain to
      io.putback.api;
  opens io.putback.methods.regression.kernel to
      io.putback.api;
  opens io.putback.methods.regression.linear to
      io.putback.api;
  opens io.putback.methods.regression.network to
      io.putback.api;
  opens io.putback.methods.regression.trees to
      io.putback.api;

  provides io.putback.api.Imputer with
      io.putback.methods.regression.baseline.Constant,
      io.putback.methods.regression.baseline.Mean,
      io.putback.methods.regression.baseline.Median,
      io.putback.methods.regression.kernel.KernelRidge,
      io.putback.methods.regression.linear.Irmi,
      io.putback.methods.regression.linear.Pmm,
      io.putback.methods.regression.linear.RegressionImputer,
      io.putback.methods.regression.network.Mlp,
      io.putback.methods.regression.trees.Boost,
      io.putback.methods.regression.trees.Cart,
      io.putback.methods.regression.trees.Forest;
}
