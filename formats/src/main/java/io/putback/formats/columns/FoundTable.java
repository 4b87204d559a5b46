package io.putback.formats.columns;

import io.putback.formats.layout.DelimitedText;
import io.putback.formats.settings.DeclaredType;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.totals.TotalRows;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** A text with its totals set aside, and the table that is left. */
public record FoundTable(DelimitedText text, ParsedTable contents) {
  /**
   * Reads the text, and again without its totals if it has any, since their names and sizes may
   * have changed the columns' types.
   *
   * @param last whether the file ends with this text
   */
  public static FoundTable read(
      DelimitedText text,
      TotalRows totals,
      boolean last,
      FileWarnings warnings,
      BiFunction<DelimitedText, FileWarnings, ParsedTable> parser) {
    FileWarnings trial = warnings.trial();
    ParsedTable contents = parser.apply(text, trial);
    Optional<DelimitedText> rest = totals.find(text, contents.table(), contents.strays(), last);
    if (rest.isEmpty()) {
      warnings.addAll(trial);
      return new FoundTable(text, contents);
    }
    return new FoundTable(rest.get(), parser.apply(rest.get(), warnings));
  }

  /** Reads a whole file. */
  public static FoundTable read(
      DelimitedText text, TotalRows totals, ReadSettings options, FileWarnings warnings) {
    Map<String, DeclaredType> open = new LinkedHashMap<>(options.types());
    if (!open.values().removeIf(type -> !type.levels().isEmpty())) {
      return read(
          text, totals, true, warnings, (rows, heard) -> ParsedTable.read(rows, options, heard));
    }
    // A column's declared labels do not include the name of a total.
    ParsedTable trial = ParsedTable.read(text, options.withTypes(open), warnings.trial());
    DelimitedText rest = totals.find(text, trial.table(), trial.strays(), true).orElse(text);
    return new FoundTable(rest, ParsedTable.read(rest, options, warnings));
  }
}
