/** Multiple imputation that suits each column, the units and a formula. */
module io.putback.methods.chained {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.analysis;
  requires io.putback.kernels;

  provides io.putback.api.Imputer with
      io.putback.methods.chained.Chained;
}
