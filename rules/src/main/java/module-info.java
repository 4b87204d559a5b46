/** The language of rules, their discovery, and fills that keep them. */
module io.putback.rules {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires io.putback.kernels;
  requires commons.math3;

  exports io.putback.rules to
      io.putback.pipeline;
  exports io.putback.rules.binding to
      io.putback.pipeline;
  exports io.putback.rules.keeping to
      io.putback.pipeline;
  exports io.putback.rules.language to
      io.putback.analysis,
      io.putback.web,
      io.putback.pipeline;

  opens io.putback.rules to
      io.putback.api;
  opens io.putback.rules.binding to
      io.putback.api;
}
