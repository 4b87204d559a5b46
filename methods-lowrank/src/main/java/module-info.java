/** Least-squares factor methods. */
module io.putback.methods.lowrank {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;

  // For saving what was learned.
  opens io.putback.methods.lowrank to
      io.putback.api;

  provides io.putback.api.Imputer with
      io.putback.methods.lowrank.Ils,
      io.putback.methods.lowrank.Nipals,
      io.putback.methods.lowrank.IlsGz,
      io.putback.methods.lowrank.Imls,
      io.putback.methods.lowrank.LocalIls,
      io.putback.methods.lowrank.LocalImls,
      io.putback.methods.lowrank.Ini,
      io.putback.methods.lowrank.SoftImpute;
}
