/** Data models and missingness patterns. */
module io.putback.generators {
  requires static org.jspecify;
  requires io.putback.api;
  requires commons.math3;
}
