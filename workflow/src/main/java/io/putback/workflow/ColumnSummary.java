package io.putback.workflow;

import io.putback.api.CellState;
import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.evaluation.ColumnError;
import io.putback.pipeline.Imputation;
import io.putback.workflow.output.Json;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a fill did to one column. It is immutable. */
public final class ColumnSummary {
  private final String name;
  private final ColumnType type;
  private final long missing;
  private final long filled;
  private final long skipped;
  private final Optional<ColumnError> error;
  private final Map<String, Double> blend;
  private final Map<String, Long> missingCodes = new TreeMap<>();

  ColumnSummary(Cells holes, Map<String, Long> codes, Imputation result, int j) {
    missingCodes.putAll(codes);
    Column column = result.table().column(j);
    name = column.name();
    type = column.type();
    missing = holes.count(j);
    skipped =
        column.hasStates()
            ? Arrays.stream(holes.rows(j))
                .filter(row -> column.state(row) == CellState.SKIPPED)
                .count()
            : 0;
    filled =
        column.missingCount() == 0
            ? missing
            : Arrays.stream(holes.rows(j)).filter(row -> !column.isMissing(row)).count();
    error = filled > 0 ? result.error(name) : Optional.empty();
    blend = filled > 0 ? result.blend(name) : Map.of();
  }

  /** Two parts of a table together. */
  ColumnSummary(ColumnSummary first, ColumnSummary next) {
    missingCodes.putAll(first.missingCodes);
    next.missingCodes.forEach((code, count) -> missingCodes.merge(code, count, Long::sum));
    name = first.name;
    type = first.type;
    missing = first.missing + next.missing;
    filled = first.filled + next.filled;
    skipped = first.skipped + next.skipped;
    error = first.error.map(own -> next.error.map(own::plus).orElse(own)).or(next::error);
    blend = first.blend.isEmpty() ? next.blend : first.blend;
  }

  /** The column's name. */
  public String name() {
    return name;
  }

  /** The column's type. */
  public ColumnType type() {
    return type;
  }

  /** How many holes it had. */
  public long missing() {
    return missing;
  }

  /** How many of them were filled. */
  public long filled() {
    return filled;
  }

  /** How many of them were left on purpose. */
  public long skipped() {
    return skipped;
  }

  /** How many of its holes had each code that says why, such as Stata's {@code .a}. */
  public Map<String, Long> missingCodes() {
    return Collections.unmodifiableMap(missingCodes);
  }

  /** How wrong the fills are likely to be; empty if none was made or assessed. */
  public Optional<ColumnError> error() {
    return error;
  }

  /** For a method that blends others: each one's share in the fills. */
  public Map<String, Double> blend() {
    return blend;
  }

  Json json() {
    return new Json()
        .put("name", name)
        .put("type", Json.typeName(type))
        .put("missing", missing)
        .put("filled", filled)
        .put("skipped", skipped)
        .put("missingCodes", missingCodes)
        .put("error", error.map(ColumnError::expected))
        .put("errorLow", error.map(known -> known.range().lower()))
        .put("errorHigh", error.map(known -> known.range().upper()))
        .put("baselineError", error.map(ColumnError::baseline))
        .put("verdict", error.map(known -> Json.word(known.verdict())))
        .put("beyond", filled == 0 ? Optional.of(0L) : error.map(ColumnError::beyond))
        .put("blend", blend.isEmpty() ? null : blend);
  }
}
