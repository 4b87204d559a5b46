package io.putback.formats.edits;

import io.putback.api.OptionException;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.output.AtomicFile;
import io.putback.formats.text.InputFile;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPOutputStream;

/** What a file's extension asks for. */
public enum OutputFormat {
  CSV,
  TSV,
  ARFF,
  XLSX,
  /** Any other extension: text, in the input's own form. */
  TEXT;

  private static final Set<String> UNWRITTEN =
      Set.of(
          "xls",
          "xlsb",
          "ods",
          "parquet",
          "feather",
          "json",
          "jsonl",
          "sav",
          "zsav",
          "dta",
          "sas7bdat",
          "rds",
          "zip",
          "bz2",
          "xz",
          "zst");

  public static OutputFormat of(Path path) {
    String extension = InputFile.extension(path.toString());
    if (UNWRITTEN.contains(extension)) {
      throw new OptionException(
          "Cannot write "
              + path
              + ": ."
              + extension
              + " is not an output format; use .csv, .tsv, .xlsx or .arff, with .gz if wanted, or with their modules .parquet, .dta or .sav.");
    }
    return switch (extension) {
      case "csv" -> CSV;
      case "tsv", "tab" -> TSV;
      case "arff" -> ARFF;
      case "xlsx", "xlsm" -> XLSX;
      default -> TEXT;
    };
  }

  /**
   * The delimiter in which this format wants a text: its own, unless the extension changes between
   * CSV and TSV.
   */
  public char delimiter(DelimitedText text) {
    char own = text.layout().delimiter();
    if (this == TSV && !InputFile.isNamedTsv(text.name())) {
      return '\t';
    }
    return this == CSV && own == '\t' && InputFile.isNamedTsv(text.name()) ? ',' : own;
  }

  /** Writes a file atomically, compressed if its name ends in ".gz". */
  public static void write(Path path, AtomicFile.Content content) {
    AtomicFile.write(
        path,
        out -> {
          if (path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
            GZIPOutputStream packed = new GZIPOutputStream(out, 1 << 16);
            content.writeTo(packed);
            packed.finish();
          } else {
            content.writeTo(out);
          }
        });
  }
}
