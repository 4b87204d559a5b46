package io.putback.formats;

import io.putback.api.OptionException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Overrides for what is otherwise detected when a file is read. Immutable.
 *
 * <pre>{@code ReadOptions.defaults().withMissing(List.of("-999")).withType("zip", "categorical")}
 * </pre>
 */
public final class ReadOptions {
  private final Markers markers;
  private final Map<String, Kind> kinds;
  private final Dialect dialect;
  private final @Nullable Schema training;

  /** How the file is laid out; null where that is left to detection. */
  record Dialect(
      @Nullable Character delimiter,
      @Nullable Character decimal,
      @Nullable Charset encoding,
      @Nullable Boolean header,
      @Nullable String sheet) {}

  private ReadOptions(
      Markers markers, Map<String, Kind> kinds, Dialect dialect, @Nullable Schema training) {
    this.markers = markers;
    this.kinds = kinds;
    this.dialect = dialect;
    this.training = training;
  }

  /** Detects everything. */
  public static ReadOptions defaults() {
    return new ReadOptions(
        Markers.DEFAULT, Map.of(), new Dialect(null, null, null, null, null), null);
  }

  /**
   * Replaces the default markers of a missing cell. Case is ignored, and an empty cell is always
   * missing.
   */
  public ReadOptions withMissing(List<String> tokens) {
    return new ReadOptions(new Markers(tokens), kinds, dialect, training);
  }

  /**
   * Sets a column's type: {@code numeric}, {@code categorical}, {@code ordinal:low<mid<high},
   * {@code date}, {@code date:dmy}, {@code date:mdy}, {@code date:ymd} or {@code ignore}.
   */
  public ReadOptions withType(String column, String kind) {
    return withKind(column, Kind.parse(column, kind));
  }

  /** Sets the character between cells: a tab, a space or ASCII punctuation. */
  public ReadOptions withDelimiter(char delimiter) {
    if (delimiter > '~'
        || Character.isLetterOrDigit(delimiter)
        || "\"\r\n".indexOf(delimiter) >= 0) {
      throw new OptionException(
          "--delimiter must be a tab, a space or ASCII punctuation other than a double quote.");
    }
    return with(
        new Dialect(delimiter, dialect.decimal, dialect.encoding, dialect.header, dialect.sheet));
  }

  /** Sets the decimal mark: a point or a comma. */
  public ReadOptions withDecimal(char decimal) {
    if (decimal != '.' && decimal != ',') {
      throw new OptionException("--decimal must be '.' or ',', not '" + decimal + "'.");
    }
    return with(
        new Dialect(dialect.delimiter, decimal, dialect.encoding, dialect.header, dialect.sheet));
  }

  /** Sets the encoding of a text file that has no byte-order mark. */
  public ReadOptions withEncoding(Charset encoding) {
    if (!encoding.canEncode()) {
      throw new OptionException(
          "--encoding " + encoding + " cannot be written; name the exact encoding.");
    }
    return with(
        new Dialect(dialect.delimiter, dialect.decimal, encoding, dialect.header, dialect.sheet));
  }

  /**
   * Says whether the table starts with column names. Without them, columns are named column1,
   * column2 and so on.
   */
  public ReadOptions withHeader(boolean header) {
    return with(
        new Dialect(dialect.delimiter, dialect.decimal, dialect.encoding, header, dialect.sheet));
  }

  /** Picks a workbook's sheet, by its name or its position from 1. */
  public ReadOptions withSheet(String sheet) {
    return with(
        new Dialect(dialect.delimiter, dialect.decimal, dialect.encoding, dialect.header, sheet));
  }

  /**
   * Gives columns the types and spellings of the training file's columns of the same names, however
   * few cells they have. Other columns pass through.
   */
  public ReadOptions like(TableFile training) {
    return new ReadOptions(markers, kinds, dialect, training.schema());
  }

  ReadOptions withKind(String column, Kind kind) {
    Map<String, Kind> more = new LinkedHashMap<>(kinds);
    more.put(column, kind);
    return new ReadOptions(markers, Collections.unmodifiableMap(more), dialect, training);
  }

  /** These options, with the file's own types for the columns that the user has not typed. */
  ReadOptions withDefaultKinds(Map<String, Kind> declared) {
    Map<String, Kind> all = new LinkedHashMap<>(declared);
    all.putAll(kinds);
    return new ReadOptions(markers, Collections.unmodifiableMap(all), dialect, training);
  }

  ReadOptions with(Dialect changed) {
    return new ReadOptions(markers, kinds, changed, training);
  }

  Markers markers() {
    return markers;
  }

  Map<String, Kind> kinds() {
    return kinds;
  }

  Dialect dialect() {
    return dialect;
  }

  @Nullable Schema training() {
    return training;
  }
}
