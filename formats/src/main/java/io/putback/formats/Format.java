package io.putback.formats;

import io.putback.api.OptionException;
import io.putback.formats.output.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPOutputStream;

/** What a file's extension asks for. */
enum Format {
  CSV,
  TSV,
  ARFF,
  XLSX,
  /** Any other extension: text, in the input's own form. */
  TEXT;

  private static final Set<String> UNWRITTEN =
      Set.of(
          "xls", "xlsb", "ods", "parquet", "feather", "json", "jsonl", "sav", "dta", "rds", "zip",
          "bz2", "xz", "zst");

  static Format of(Path path) {
    String extension = extension(path.toString());
    if (UNWRITTEN.contains(extension)) {
      throw new OptionException(
          "Cannot write "
              + path
              + ": ."
              + extension
              + " is not an output format; use .csv, .tsv, .xlsx or .arff, with .gz if wanted.");
    }
    return switch (extension) {
      case "csv" -> CSV;
      case "tsv", "tab" -> TSV;
      case "arff" -> ARFF;
      case "xlsx", "xlsm" -> XLSX;
      default -> TEXT;
    };
  }

  static boolean isNamedTsv(String name) {
    return List.of("tsv", "tab").contains(extension(name));
  }

  /** The extension in lower case, before any ".gz". */
  static String extension(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    String unpacked = lower.endsWith(".gz") ? lower.substring(0, lower.length() - 3) : lower;
    return unpacked.substring(unpacked.lastIndexOf('.') + 1);
  }

  /**
   * The delimiter in which this format wants a text: its own, unless the extension changes between
   * CSV and TSV.
   */
  char delimiter(Text text) {
    char own = text.layout().delimiter();
    if (this == TSV && !isNamedTsv(text.name())) {
      return '\t';
    }
    return this == CSV && own == '\t' && isNamedTsv(text.name()) ? ',' : own;
  }

  /** Writes a file atomically, compressed if its name ends in ".gz". */
  static void write(Path path, AtomicFile.Content content) {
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
