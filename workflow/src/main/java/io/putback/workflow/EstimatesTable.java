package io.putback.workflow;

import io.putback.analysis.inference.Coefficient;
import io.putback.analysis.inference.Estimate;
import io.putback.analysis.inference.Inference;
import io.putback.analysis.inference.Pooling;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.formats.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Another program's results: a row for each completion and term. */
final class EstimatesTable {
  private static final List<String> COLUMNS = List.of("imputation", "term", "estimate", "se");

  private final Map<String, Map<String, Estimate>> terms = new LinkedHashMap<>();
  private final Set<String> completions = new LinkedHashSet<>();
  private final String name;

  /**
   * Reads them. Completion 0 is the input, whose fit is no part of the pool.
   *
   * @throws DataException if a column, a cell or a row is lacking, or a row is there twice
   */
  EstimatesTable(TableSource source, ReadOptions options, Context context) {
    name = source.title();
    Table table;
    try {
      // Warnings about columns of measurements do not apply, and a term may be called NA or null.
      ReadOptions typed =
          options
              .withHeader(true)
              .withMissing(List.of(""))
              .withType("imputation", "categorical")
              .withType("term", "categorical")
              .withType("estimate", "numeric")
              .withType("se", "numeric");
      table = source.read(typed, context.silent()).table();
    } catch (OptionException lacking) {
      throw new DataException(
          name
              + " needs the columns "
              + String.join(", ", COLUMNS)
              + ", and may have df. "
              + lacking.getMessage(),
          lacking);
    }
    for (int row = 0; row < table.rowCount(); row++) {
      if (table.column("imputation").isMissing(row)
          || !table.column("imputation").label(row).equals("0")) {
        add(table, row);
      }
    }
  }

  private void add(Table table, int row) {
    for (String column : COLUMNS) {
      if (table.column(column).isMissing(row)) {
        throw fault(
            row,
            "has no " + column + "; fit that completion again, or take the term out of every one");
      }
    }
    String completion = table.column("imputation").label(row);
    String term = table.column("term").label(row);
    double se = table.column("se").value(row);
    if (se < 0) {
      throw fault(row, "has a negative se");
    }
    Estimate estimate = new Estimate(term, table.column("estimate").value(row), se, df(table, row));
    completions.add(completion);
    if (terms.computeIfAbsent(term, key -> new LinkedHashMap<>()).put(completion, estimate)
        != null) {
      throw fault(
          row,
          "repeats '" + term + "' of imputation " + completion + "; give each term its own name");
    }
  }

  /** None, NA or Inf stands for a large table. */
  private double df(Table table, int row) {
    if (!table.has("df") || table.column("df").isMissing(row)) {
      return Double.POSITIVE_INFINITY;
    }
    Column column = table.column("df");
    String text = column.hasLabels() ? column.label(row) : Double.toString(column.value(row));
    if (text.matches("(?i)na|nan|\\.|inf(inity)?")) {
      return Double.POSITIVE_INFINITY;
    }
    if (column.type() == ColumnType.IGNORED
        || !text.matches("\\d*\\.?\\d+([eE][-+]?\\d+)?")
        || Double.parseDouble(text) == 0) {
      throw fault(row, "needs a df above 0, or none");
    }
    return Double.parseDouble(text);
  }

  private DataException fault(int row, String what) {
    return new DataException("Row " + (row + 1) + " of " + name + " " + what + ".");
  }

  int count() {
    return completions.size();
  }

  /** The pooled terms. How many rows the program had is not known, and is given as 0. */
  Inference pooled(Pooling pooling, double level) {
    List<Coefficient> pooled = new ArrayList<>();
    terms.forEach(
        (term, estimates) -> {
          for (String completion : completions) {
            if (!estimates.containsKey(completion)) {
              throw new DataException(
                  name
                      + " lacks '"
                      + term
                      + "' for imputation "
                      + completion
                      + "; every completion must give every term.");
            }
          }
          pooled.add(pooling.pool(List.copyOf(estimates.values()), level));
        });
    if (pooled.isEmpty()) {
      throw new DataException(name + " holds no estimate from a completion.");
    }
    return new Inference("Estimates of " + name, 0, pooled);
  }
}
