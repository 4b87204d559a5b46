/** The language of rules, their discovery, and fills that keep them. */
module io.putback.rules {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires io.putback.kernels;

  exports io.putback.rules.language to
      io.putback.analysis,
      io.putback.pipeline;
}
