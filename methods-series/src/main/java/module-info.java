/** Methods for time series, panels and clusters. */
module io.putback.methods.series {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;
  requires commons.math3;

  opens io.putback.methods.series to
      io.putback.api;

  provides io.putback.api.Imputer with
      io.putback.methods.series.Locf,
      io.putback.methods.series.Interpolate,
      io.putback.methods.series.Kalman,
      io.putback.methods.series.KalmanRegression;
}
