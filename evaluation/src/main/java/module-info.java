/** Metrics, put-back assessment and experiments. */
module io.putback.evaluation {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires transitive com.google.guice;
  requires com.google.common;
  requires commons.math3;

  exports io.putback.evaluation;
}
