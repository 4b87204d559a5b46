/** Nearest neighbours and kernel smoothers. */
module io.putback.methods.nn {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;

  // For saving what was learned.
  opens io.putback.methods.nn to
      io.putback.api;

  provides io.putback.api.Imputer with
      io.putback.methods.nn.HotDeck,
      io.putback.methods.nn.Iknn,
      io.putback.methods.nn.KernelRegression,
      io.putback.methods.nn.Knn,
      io.putback.methods.nn.MinnBoot,
      io.putback.methods.nn.MinnSeq,
      io.putback.methods.nn.NMean,
      io.putback.methods.nn.Niia,
      io.putback.methods.nn.Srpi,
      io.putback.methods.nn.Wnn,
      io.putback.methods.nn.WnnSel;
}
