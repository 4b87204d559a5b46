/** An imputer and a distance for putback. */
module org.example.plugin {
  requires io.putback.api;

  provides io.putback.api.Imputer with
      org.example.plugin.TrimmedMean;
  provides io.putback.api.Distance with
      org.example.plugin.Chebyshev;
}
