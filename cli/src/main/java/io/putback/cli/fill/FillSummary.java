package io.putback.cli.fill;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.cli.shell.Json;
import io.putback.evaluation.ColumnError;
import io.putback.pipeline.Imputation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What {@code impute} did to each column, added up over the parts of a table. */
public final class FillSummary {
  private final String method;
  private final long seed;
  private final Map<String, Line> lines = new LinkedHashMap<>();
  private Map<String, String> choices = Map.of();
  private long rows;

  /** One column. */
  record Line(
      String name,
      ColumnType type,
      long missing,
      long filled,
      Optional<ColumnError> error,
      Map<String, Double> blend) {
    Line plus(Line other) {
      Optional<ColumnError> both =
          error.map(first -> other.error.map(first::plus).orElse(first)).or(other::error);
      return new Line(
          name,
          type,
          missing + other.missing,
          filled + other.filled,
          both,
          blend.isEmpty() ? other.blend : blend);
    }
  }

  FillSummary(String method, long seed) {
    this.method = method;
    this.seed = seed;
  }

  /** Adds some rows, whose really missing cells are {@code holes}. */
  void add(Cells holes, Imputation result) {
    Table table = result.table();
    rows += table.rowCount();
    choices = result.choices();
    for (int j = 0; j < table.columnCount(); j++) {
      Column column = table.column(j);
      long filled =
          column.missingCount() == 0
              ? holes.count(j)
              : Arrays.stream(holes.rows(j)).filter(row -> !column.isMissing(row)).count();
      Line line =
          new Line(
              column.name(),
              column.type(),
              holes.count(j),
              filled,
              result.error(column.name()).filter(error -> filled > 0),
              filled > 0 ? result.blend(column.name()) : Map.of());
      lines.merge(column.name(), line, Line::plus);
    }
  }

  String method() {
    return method;
  }

  long rows() {
    return rows;
  }

  List<Line> lines() {
    return List.copyOf(lines.values());
  }

  Json json(List<String> warnings) {
    return new Json()
        .put("method", method)
        .put("seed", seed)
        .put("rows", rows)
        .put("warnings", warnings)
        .put("columns", lines().stream().map(FillSummary::json).toList())
        .put("choices", choices);
  }

  private static Json json(Line line) {
    return new Json()
        .put("name", line.name)
        .put("type", typeName(line.type))
        .put("missing", line.missing)
        .put("filled", line.filled)
        .put("error", line.error.map(ColumnError::expected))
        .put("errorLow", line.error.map(error -> error.range().lower()))
        .put("errorHigh", line.error.map(error -> error.range().upper()))
        .put("baselineError", line.error.map(ColumnError::baseline))
        .put(
            "verdict",
            line.error.map(
                error -> error.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-')))
        .put("blend", line.blend.isEmpty() ? null : line.blend);
  }

  /** The word that {@code --type} takes. */
  public static String typeName(ColumnType type) {
    return type == ColumnType.IGNORED ? "ignore" : type.name().toLowerCase(Locale.ROOT);
  }
}
