/** Results as self-contained HTML pages. */
module io.putback.report {
  requires static org.jspecify;
  requires transitive io.putback.analysis;
  requires transitive io.putback.pipeline;
  requires com.samskivert.jmustache;

  exports io.putback.report;
  exports io.putback.report.page to
      io.putback.web;
  exports io.putback.report.sections to
      io.putback.web;
}
