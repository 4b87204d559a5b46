/** Stata, SPSS and SAS files. */
@SuppressWarnings("requires-automatic")
module io.putback.formats.binary {
  requires static org.jspecify;
  requires io.putback.formats;
  requires parso;

  provides io.putback.formats.spi.TableFormat with
      io.putback.formats.binary.sas.Sas,
      io.putback.formats.binary.spss.Spss,
      io.putback.formats.binary.stata.Stata;
}
