package io.putback.workflow;

import io.putback.api.Cells;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.pipeline.Drift;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.TableRule;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Adds up what was done to each column, over the parts of a table. */
final class FillTally {
  private final Map<String, ColumnSummary> columns = new LinkedHashMap<>();
  private final Map<String, String> choices = new TreeMap<>();
  private List<TableRule> rules = List.of();
  private Optional<Drift> drift = Optional.empty();
  private long rows;

  /** Adds some rows, whose really missing cells are {@code holes}. */
  void add(TableFile file, Imputation result) {
    Cells holes = file.holes();
    Table table = result.table();
    rows += table.rowCount();
    rules = result.rules();
    drift = Optional.of(drift.map(result.drift()::plus).orElse(result.drift()));
    // A part without holes needs no fit, and so has no choices.
    choices.putAll(result.choices());
    for (int j = 0; j < table.columnCount(); j++) {
      columns.merge(
          table.column(j).name(),
          new ColumnSummary(holes, file.missingCodes(j), result, j),
          ColumnSummary::new);
    }
  }

  long rows() {
    return rows;
  }

  List<ColumnSummary> columns() {
    return List.copyOf(columns.values());
  }

  Map<String, String> choices() {
    return Collections.unmodifiableMap(new TreeMap<>(choices));
  }

  List<TableRule> rules() {
    return rules;
  }

  /** Says how the rows of all the parts are unlike the training rows. */
  Optional<String> warningOfDrift() {
    return drift.flatMap(Drift::warning);
  }

  /** Says how many blanks of each column were left on purpose, in all the parts. */
  List<String> warningsOfBlanks() {
    Map<String, Long> counts = new LinkedHashMap<>();
    columns.forEach((name, column) -> counts.put(name, column.skipped()));
    return TableRule.warningsOfBlanks(rules, counts);
  }

  /** The filled holes that the file gave a reason for, counted by code. */
  Optional<String> warningOfCodes() {
    List<String> coded =
        columns.values().stream()
            .filter(column -> column.filled() > 0 && !column.missingCodes().isEmpty())
            .map(
                column ->
                    "'"
                        + column.name()
                        + "' has "
                        + column.missingCodes().entrySet().stream()
                            .map(code -> code.getValue() + " of " + code.getKey())
                            .collect(Collectors.joining(", ")))
            .toList();
    return coded.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Codes for a missing value are holes: "
                + String.join("; ", coded.subList(0, Math.min(10, coded.size())))
                + (coded.size() > 10 ? "; the JSON summary lists the rest" : "")
                + ". If a code means that the question did not apply, leave its cells with --keep COLUMN, or with --rule 'if ... then skip COLUMN'.");
  }
}
