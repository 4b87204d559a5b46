/** Study files in, and records of results out, for the command line and for Spark. */
module io.putback.studies {
  requires static org.jspecify;
  requires transitive io.putback.evaluation;
  requires io.putback.formats;
  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.dataformat.toml;

  exports io.putback.studies to
      io.putback.cli;
}
