/** Files to tables and back. */
module io.putback.formats {
  requires static org.jspecify;
  requires transitive io.putback.api;
  requires java.xml;
  requires de.siegmar.fastcsv;
  requires org.apache.poi.poi;
  requires org.apache.poi.ooxml;
  requires org.apache.commons.compress;
  requires com.github.albfernandez.juniversalchardet;

  uses io.putback.formats.spi.TableFormat;

  exports io.putback.formats;
  exports io.putback.formats.spi;
  exports io.putback.formats.output to
      io.putback.cli,
      io.putback.workflow,
      io.putback.studies;

  // For saving what was learned.
  opens io.putback.formats.settings to
      io.putback.api;
  opens io.putback.formats.spelling to
      io.putback.api;
}
