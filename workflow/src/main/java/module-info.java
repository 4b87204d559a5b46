/** Recipes, and whole jobs from file to file. */
module io.putback.workflow {
  requires static org.jspecify;
  requires transitive io.putback.formats;
  requires transitive io.putback.pipeline;
  requires transitive io.putback.analysis;
  requires io.putback.report;
  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.dataformat.toml;

  exports io.putback.workflow;
  exports io.putback.workflow.recipe;
  exports io.putback.workflow.output to
      io.putback.cli,
      io.putback.web;
}
