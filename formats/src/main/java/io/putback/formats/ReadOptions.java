package io.putback.formats;

import io.putback.api.OptionException;
import io.putback.api.State;
import io.putback.formats.settings.DeclaredType;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TableRange;
import io.putback.formats.settings.TrainingSpellings;
import io.putback.formats.spelling.Markers;
import java.nio.charset.Charset;
import java.util.List;

/**
 * Overrides for what is otherwise detected when a file is read. Immutable.
 *
 * <pre>{@code ReadOptions.defaults().withMissing(List.of("-999")).withType("zip", "categorical")}
 * </pre>
 */
public final class ReadOptions {
  private final ReadSettings settings;

  private ReadOptions(ReadSettings settings) {
    this.settings = settings;
  }

  /** Detects everything. */
  public static ReadOptions defaults() {
    return new ReadOptions(new ReadSettings());
  }

  /**
   * Replaces the default markers of a missing cell. Case is ignored, and an empty cell is always
   * missing.
   */
  public ReadOptions withMissing(List<String> tokens) {
    return new ReadOptions(settings.withMarkers(new Markers(tokens)));
  }

  /** Adds a marker of a missing cell for one column alone, such as a code of 99. */
  public ReadOptions withMissingIn(String column, String token) {
    return new ReadOptions(settings.withMarker(column, token));
  }

  /**
   * Counts a column's cells such as {@code <0.5} among its holes, so that each is replaced by a
   * value within its limit. By default they stay as typed.
   */
  public ReadOptions withCensored(String column) {
    return new ReadOptions(settings.withCensored(column));
  }

  /**
   * Sets a column's type: {@code numeric}, {@code angle} (degrees that wrap at 360), {@code
   * categorical}, {@code ordinal:low<mid<high}, {@code date}, {@code date:dmy}, {@code date:mdy},
   * {@code date:ymd} or {@code ignore}.
   */
  public ReadOptions withType(String column, String kind) {
    return new ReadOptions(settings.withType(column, DeclaredType.parse(column, kind)));
  }

  /** Sets the character between cells: a tab, a space or ASCII punctuation. */
  public ReadOptions withDelimiter(char delimiter) {
    if (delimiter > '~'
        || Character.isLetterOrDigit(delimiter)
        || "\"\r\n".indexOf(delimiter) >= 0) {
      throw new OptionException(
          "The setting `delimiter` must be a tab, a space or ASCII punctuation other than a double quote.");
    }
    return new ReadOptions(settings.withDelimiter(delimiter));
  }

  /** Sets the decimal mark: a point or a comma. */
  public ReadOptions withDecimal(char decimal) {
    if (decimal != '.' && decimal != ',') {
      throw new OptionException("The setting `decimal` must be '.' or ',', not '" + decimal + "'.");
    }
    return new ReadOptions(settings.withDecimal(decimal));
  }

  /** Sets the encoding of a text file that has no byte-order mark. */
  public ReadOptions withEncoding(Charset encoding) {
    if (!encoding.canEncode()) {
      throw new OptionException(
          "The setting `encoding` " + encoding + " cannot be written; name the exact encoding.");
    }
    return new ReadOptions(settings.withEncoding(encoding));
  }

  /**
   * Says whether the table starts with column names. Without them, columns are named column1,
   * column2 and so on.
   */
  public ReadOptions withHeader(boolean header) {
    return new ReadOptions(settings.withHeader(header));
  }

  /** Picks a workbook's sheet, by its name or its position from 1. */
  public ReadOptions withSheet(String sheet) {
    return new ReadOptions(settings.withSheet(sheet));
  }

  /**
   * Says where the table lies: {@code B3:E40}, the rows {@code 3:40}, or the name of a table that a
   * workbook declares. After commas, {@code +17} makes a row data whatever it looks like, and
   * {@code -17} sets one aside. The rows of a text file are its lines.
   */
  public ReadOptions withRange(String range) {
    return new ReadOptions(settings.withRange(TableRange.parse(range)));
  }

  /**
   * Gives columns the types and spellings of the training file's columns of the same names, however
   * few cells they have. Other columns pass through.
   */
  public ReadOptions like(TableFile training) {
    return new ReadOptions(settings.withTraining(training.schema()));
  }

  /** Like {@link #like(TableFile)}, from the {@link TableFile#spellings} that a model has kept. */
  public ReadOptions like(State spellings) {
    return new ReadOptions(settings.withTraining(TrainingSpellings.restore(spellings)));
  }

  /**
   * Lets a large text file be read, and later written, by so many threads; by default one. The
   * result does not depend on it.
   */
  public ReadOptions withThreads(int threads) {
    return new ReadOptions(settings.withThreads(threads));
  }

  ReadSettings settings() {
    return settings;
  }
}
