/** Contract tests that every provider passes. */
module io.putback.testkit {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires transitive org.junit.jupiter.api;

  exports io.putback.testkit;
}
