package io.putback.cli.shell;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import io.putback.formats.TableStream;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a table. */
public final class ReadingOptions {
  private static final String STANDARD_INPUT = "standard input";

  @Option(
      names = "--missing",
      paramLabel = "TOKEN",
      description =
          "A marker of a missing cell; repeatable. Replaces NA, N/A, NaN, NULL, ?, . and #N/A. An empty cell is always missing.")
  private List<String> missing = new ArrayList<>();

  @Option(
      names = "--type",
      paramLabel = "COLUMN=KIND",
      description =
          "A column's type: numeric, categorical, ordinal:low<mid<high, date, date:dmy, date:mdy, date:ymd or ignore; repeatable.")
  private List<String> types = new ArrayList<>();

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates cells: one character, or tab or space.")
  private @Nullable String delimiter;

  @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: '.' or ','.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, such as UTF-8 or windows-1252.")
  private @Nullable String encoding;

  @Option(
      names = "--no-header",
      description = "The first row is data; columns are named column1, column2...")
  private boolean noHeader;

  @Option(
      names = "--header",
      description = "The first row holds names, even if they look like data.")
  private boolean header;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet, by name or by position from 1.")
  private @Nullable String sheet;

  public ReadOptions options() {
    ReadOptions options =
        missing.isEmpty() ? ReadOptions.defaults() : ReadOptions.defaults().withMissing(missing);
    for (String type : types) {
      // Both a column's name and an ordinal's labels may hold '='.
      int ordinal = type.indexOf("=ordinal:");
      int equals = ordinal >= 0 ? ordinal : type.lastIndexOf('=');
      if (equals < 1) {
        throw new OptionException(
            "--type needs COLUMN=KIND, as in --type zip=categorical, not '" + type + "'.");
      }
      options = options.withType(type.substring(0, equals), type.substring(equals + 1));
    }
    if (header && noHeader) {
      throw new OptionException("--header and --no-header contradict each other; give one.");
    }
    options = header || noHeader ? options.withHeader(header) : options;
    options =
        delimiter == null ? options : options.withDelimiter(character("--delimiter", delimiter));
    options = decimal == null ? options : options.withDecimal(character("--decimal", decimal));
    options = encoding == null ? options : options.withEncoding(charset(encoding));
    return sheet == null ? options : options.withSheet(sheet);
  }

  /** Reads a file, or standard input for "-". */
  public TableFile read(String pathOrDash) {
    return read(pathOrDash, options());
  }

  public TableFile read(String pathOrDash, ReadOptions options) {
    return pathOrDash.equals("-")
        ? TableFile.read(System.in, STANDARD_INPUT, options)
        : TableFile.read(path(pathOrDash), options);
  }

  /** Opens a file, or standard input for "-", to be filled in chunks. */
  public TableStream stream(String pathOrDash, ReadOptions options) {
    return pathOrDash.equals("-")
        ? TableStream.of(System.in, STANDARD_INPUT, options)
        : TableStream.of(path(pathOrDash), options);
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new DataException(
          "Cannot read " + name + ": this locale cannot spell its name; set LC_ALL=C.UTF-8.", e);
    }
  }

  private static char character(String option, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "point", "dot" -> '.';
      default -> {
        if (text.length() != 1) {
          throw new OptionException(option + " takes one character, not '" + text + "'.");
        }
        yield text.charAt(0);
      }
    };
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(
          name.replaceFirst("(?i)^latin-1$", "latin1").replaceFirst("(?i)-sig$", ""));
    } catch (IllegalArgumentException e) {
      throw new OptionException(
          "Unknown --encoding '"
              + name
              + "'; use a name such as UTF-8, UTF-16LE, windows-1252, GBK or Shift_JIS.");
    }
  }
}
