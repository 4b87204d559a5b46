/** The local page for analysts, and its server. */
module io.putback.web {
  requires static org.jspecify;
  requires transitive io.putback.workflow;
  requires io.putback.report;
  requires io.putback.rules;
  requires com.fasterxml.jackson.databind;
  requires jdk.httpserver;

  exports io.putback.web to
      io.putback.cli;
}
