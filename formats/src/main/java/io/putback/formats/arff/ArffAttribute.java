package io.putback.formats.arff;

import io.putback.api.ColumnType;
import io.putback.formats.columns.Identifiers;
import io.putback.formats.settings.DeclaredType;
import io.putback.formats.spelling.DatePattern;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.text.FileWarnings;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An @attribute line, and how the attribute's values appear in the table and go back to the file.
 */
final class ArffAttribute {
  private static final String REASON = "declared by its @attribute line";

  final String name;
  private final String type;

  /** Each declared label or string of the file, and the text that stands for it in the table. */
  private final Map<String, String> shown = new LinkedHashMap<>();

  private final Map<String, String> stored = new HashMap<>();
  private final @Nullable DatePattern dates;

  ArffAttribute(ArffLine line) {
    name = line.next().text();
    type =
        line.take('{')
            ? "nominal"
            : line.next()
                .text()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(real|integer)$", "numeric");
    String pattern = "yyyy-MM-dd'T'HH:mm:ss";
    switch (type) {
      case "nominal" -> line.untilBrace().forEach(label -> remember(label.text()));
      case "date" -> pattern = line.hasMore() && !line.take('{') ? line.next().text() : pattern;
      case "numeric", "string" -> {}
      default ->
          throw line.fault(
              "has the type "
                  + FileWarnings.quote(type)
                  + "; only numeric, nominal, string and date attributes can be read");
    }
    dates = type.equals("date") ? DatePattern.of(pattern) : null;
  }

  /**
   * A label loses its padding, unless it would then be a hole or another label: then it is quoted.
   */
  private String remember(String value) {
    return shown.computeIfAbsent(
        value,
        key -> {
          String text = DistinctTexts.strip(value);
          while (text.isEmpty() || stored.putIfAbsent(DistinctTexts.key(text), value) != null) {
            text = "'" + (text.startsWith("'") ? text : value) + "'";
          }
          return text;
        });
  }

  /** A value as the table's text has it; null is one that a sparse row leaves out. */
  String text(ArffLine.@Nullable Value value) {
    if (value != null && value.missing()) {
      return "";
    }
    String text = value == null ? omitted() : value.text();
    return switch (type) {
      case "nominal" -> shown.getOrDefault(text, text.isBlank() ? "'" + text + "'" : text);
      case "string" -> remember(text);
      default -> text;
    };
  }

  /**
   * What is left out is zero: the number, the first label, the start of 1970 or an empty string.
   */
  private String omitted() {
    return switch (type) {
      case "numeric" -> "0";
      case "nominal" -> shown.keySet().stream().findFirst().orElse("");
      default -> dates == null ? "" : dates.write(0);
    };
  }

  /** Whether a value breaks the declared pattern of dates. */
  boolean breaksPattern(String text) {
    return type.equals("date")
        && !text.isEmpty()
        && (dates == null || Double.isNaN(dates.read(text)));
  }

  /** The column's type, or null if its cells must show it. */
  @Nullable DeclaredType declared() {
    return switch (type) {
      case "nominal" ->
          new DeclaredType(
              ColumnType.CATEGORICAL, shown.values().stream().sorted().toList(), null, REASON);
      case "numeric" ->
          Identifiers.namesCodes(name)
              ? null
              : new DeclaredType(ColumnType.NUMERIC, List.of(), null, REASON);
      default -> null;
    };
  }

  @Nullable DatePattern dates() {
    return dates;
  }

  /** A fill as the file spells it; null if it is not among the declared labels. */
  @Nullable String stored(String fill) {
    return stored.getOrDefault(DistinctTexts.key(fill), type.equals("nominal") ? null : fill);
  }
}
