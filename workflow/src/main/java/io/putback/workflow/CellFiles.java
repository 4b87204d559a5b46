package io.putback.workflow;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.evaluation.Interval;
import io.putback.formats.output.AtomicFile;
import io.putback.formats.output.CsvOutput;
import io.putback.pipeline.Imputation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The files that describe fills cell by cell, the mask and the intervals, written as the rows come.
 */
record CellFiles(Optional<CsvOutput> mask, Optional<CsvOutput> intervals) {
  /** Does some work with the files open. They appear only if it succeeds. */
  static void write(@Nullable Path mask, @Nullable Path intervals, Consumer<CellFiles> work) {
    open(mask, first -> open(intervals, second -> work.accept(new CellFiles(first, second))));
  }

  private static void open(@Nullable Path path, Consumer<Optional<CsvOutput>> work) {
    if (path == null) {
      work.accept(Optional.empty());
      return;
    }
    AtomicFile.write(
        path,
        out -> {
          CsvOutput csv = new CsvOutput(out);
          work.accept(Optional.of(csv));
          csv.flush();
        });
  }

  /** Describes some rows, which have {@code firstRow} others before them. */
  void add(Cells holes, Imputation result, long firstRow) {
    Table table = result.table();
    Cells.Rule filled =
        (row, column) -> holes.contains(row, column) && !table.isMissing(row, column);
    if (firstRow == 0) {
      mask.ifPresent(csv -> csv.row(table.names()));
      intervals.ifPresent(
          csv -> csv.row("row", "column", "value", "lower", "upper", "probability"));
    }
    for (int row = 0;
        row < table.rowCount() && (mask.isPresent() || intervals.isPresent());
        row++) {
      List<String> marks = new ArrayList<>();
      for (int j = 0; j < table.columnCount(); j++) {
        marks.add(filled.includes(row, j) ? "1" : "0");
        if (intervals.isPresent() && filled.includes(row, j)) {
          intervals.get().row(line(result, table.column(j), row, firstRow));
        }
      }
      mask.ifPresent(csv -> csv.row(marks));
    }
  }

  private static List<String> line(Imputation result, Column column, int row, long firstRow) {
    Optional<Interval> interval = result.interval(row, column.name());
    double chance =
        Math.rint(1e4 * result.probability(row, column.name()).orElse(Double.NaN)) / 1e4;
    return List.of(
        Long.toString(firstRow + row + 1),
        column.name(),
        column.hasLabels() ? column.label(row) : plain(column, column.value(row)),
        interval.map(range -> plain(column, range.lower())).orElse(""),
        interval.map(range -> plain(column, range.upper())).orElse(""),
        CsvOutput.number(chance));
  }

  /** A bare number or an ISO date, whatever the input's spelling, since programs read this file. */
  private static String plain(Column column, double value) {
    return column.type() == ColumnType.DATE ? column.text(value) : CsvOutput.number(value);
  }
}
