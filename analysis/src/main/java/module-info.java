/** Profiles of a table, and models fitted on completions and pooled. */
module io.putback.analysis {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires commons.math3;
}
