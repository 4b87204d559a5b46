package io.putback.workflow.recipe;

import io.putback.api.OptionException;
import io.putback.formats.ReadOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings that say how to read a file. Whatever they leave open is detected. */
public final class FileSettings {
  /** The markers of a missing cell, in place of the usual ones. */
  public static final Setting<List<String>> MISSING =
      new Setting<>(
              "missing",
              "TOKEN",
              ValueForm.LIST,
              "A marker of a missing cell; repeatable. Replaces NA, N/A, NaN, NULL, ?, . and #N/A. An empty cell is always missing.")
          .reads(ReadOptions::withMissing);

  /** Further markers for one column alone, each as {@code COLUMN=TOKEN}. */
  public static final Setting<List<String>> MISSING_IN =
      new Setting<>(
              "missing-in",
              "COLUMN=TOKEN",
              ValueForm.LIST,
              "One more marker of a missing cell, for this column alone; repeatable.")
          .reads(Setting.every(FileSettings::withMissingIn));

  /** The columns whose cells such as {@code <0.5} are replaced. */
  public static final Setting<List<String>> CENSORED =
      new Setting<>(
              "censored",
              "COLUMN",
              ValueForm.LIST,
              "Also replace cells such as <0.5 and >100, each within its limit; repeatable.")
          .reads(Setting.every(ReadOptions::withCensored));

  /** By column, its type as {@link ReadOptions#withType} takes it. */
  public static final Setting<Map<String, String>> TYPE =
      new Setting<>(
              "type",
              "COLUMN=KIND",
              ValueForm.byColumn("=ordinal:"),
              "A column's type: numeric, angle, categorical, ordinal:low<mid<high, date, date:dmy, date:mdy, date:ymd or ignore; repeatable.")
          .reads(Setting.each((options, type) -> options.withType(type.getKey(), type.getValue())));

  /** What separates cells. */
  public static final Setting<String> DELIMITER =
      new Setting<>(
              "delimiter",
              "CHAR",
              ValueForm.TEXT,
              "What separates cells: one character, or tab or space.")
          .reads((options, text) -> options.withDelimiter(character("delimiter", text)));

  /** The decimal mark. */
  public static final Setting<String> DECIMAL =
      new Setting<>("decimal", "MARK", ValueForm.TEXT, "The decimal mark: '.' or ','.")
          .reads((options, text) -> options.withDecimal(character("decimal", text)));

  /** The name of the text encoding. */
  public static final Setting<String> ENCODING =
      new Setting<>(
              "encoding",
              "NAME",
              ValueForm.TEXT,
              "The text encoding, such as UTF-8 or windows-1252.")
          .reads((options, name) -> options.withEncoding(charset(name)));

  /** Whether the first row holds names. */
  public static final Setting<Boolean> HEADER =
      new Setting<>(
              "header",
              "",
              ValueForm.SWITCH,
              "The first row holds names, even if they look like data.")
          .reads(ReadOptions::withHeader);

  /** A workbook's sheet. */
  public static final Setting<String> SHEET =
      new Setting<>(
              "sheet", "NAME", ValueForm.TEXT, "A workbook's sheet, by name or by position from 1.")
          .reads(ReadOptions::withSheet);

  /** Where the table lies, as {@link ReadOptions#withRange} takes it. */
  public static final Setting<String> RANGE =
      new Setting<>(
              "range",
              "CELLS",
              ValueForm.TEXT,
              "Where the table lies: B3:E40, rows 3:40, or a workbook's table by name. After a comma, +17 makes row 17 data and -17 sets it aside.")
          .reads(ReadOptions::withRange);

  private FileSettings() {}

  /** All of them, in the order of the help. */
  public static List<Setting<?>> all() {
    return List.of(
        MISSING, MISSING_IN, CENSORED, TYPE, DELIMITER, DECIMAL, ENCODING, HEADER, SHEET, RANGE);
  }

  private static ReadOptions withMissingIn(ReadOptions options, String setting) {
    // A name may hold '=', and so may a token such as ">=5".
    Matcher parts = Pattern.compile("(?s)(.*[^<>])=(.+)").matcher(setting);
    if (!parts.matches()) {
      throw new OptionException(
          "The setting `missing-in` takes COLUMN=TOKEN, not '" + setting + "'.");
    }
    return options.withMissingIn(parts.group(1), parts.group(2));
  }

  private static char character(String key, String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "point", "dot" -> '.';
      default -> {
        if (text.length() != 1) {
          throw new OptionException(
              "The setting `" + key + "` takes one character, not '" + text + "'.");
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
          "Unknown setting `encoding` '"
              + name
              + "'; use a name such as UTF-8, UTF-16LE, windows-1252, GBK or Shift_JIS.");
    }
  }
}
