package io.putback.workflow;

import io.putback.analysis.inference.LongForm;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;

/**
 * Completions in long form, with the column types that their input has by itself. Stacking repeats
 * every row's number and name, which then pass for a measurement and for labels.
 *
 * @param input the table with its holes, or else the first completion
 */
record StackedFile(Table input, List<Table> completions) {
  /** What a reader calls a first column that has no name, as R's row names have none. */
  private static final String UNNAMED = "column1";

  /** The columns in {@code declared} keep the types that they were read with. */
  static StackedFile of(Table stacked, Set<String> declared) {
    Table input = LongForm.input(stacked);
    List<String> identifiers =
        identifiers(input).stream().filter(name -> !declared.contains(name)).toList();
    return new StackedFile(
        ignoring(input, identifiers),
        LongForm.completions(stacked).stream().map(one -> ignoring(one, identifiers)).toList());
  }

  /** Asks the reader itself, so that there is one rule for what an identifier is. */
  private static List<String> identifiers(Table input) {
    if (input.rowCount() == 0 || input.columnCount() < 2) {
      return List.of();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TableFile.of(input).write(input, bytes);
    String text = bytes.toString(StandardCharsets.UTF_8).replaceFirst("^" + UNNAMED + ",", ",");
    ReadOptions plain = ReadOptions.defaults().withHeader(true).withDelimiter(',').withDecimal('.');
    return TableFile.read(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "the input", plain)
        .table()
        .columns()
        .stream()
        .filter(column -> column.type() == ColumnType.IGNORED && input.has(column.name()))
        .map(Column::name)
        .toList();
  }

  private static Table ignoring(Table table, List<String> names) {
    Table result = table;
    for (String name : names) {
      result =
          result.with(Column.of(name, ColumnType.IGNORED, List.of(), new double[table.rowCount()]));
    }
    return result;
  }
}
