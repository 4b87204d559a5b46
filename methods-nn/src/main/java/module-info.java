/** Nearest neighbours and kernel smoothers. */
module io.putback.methods.nn {
  requires static org.jspecify;
  requires io.putback.api;
  requires io.putback.kernels;
}
