package io.putback.cli.study;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.formats.output.CsvOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Writes a complete table of numbers and labels as CSV, a few blocks at a time and in parallel.
 * {@link TableFile#of} holds all of a table's text at once, which is slow for millions of rows.
 */
public final class GeneratedCsv {
  private static final int CELLS_PER_BLOCK = 1 << 15;
  private static final int BLOCKS_AT_ONCE = 16;

  private final Table table;
  private final List<List<String>> labels;

  public GeneratedCsv(Table table) {
    this.table = table;
    labels =
        table.columns().stream()
            .map(column -> column.labels().stream().map(GeneratedCsv::quoted).toList())
            .toList();
  }

  /** Whether it can write a table; a third party's generator may make dates, say. */
  static boolean takes(Table table) {
    return table.columnCount() > 0
        && table.missingCount() == 0
        && table.columns().stream()
            .allMatch(column -> column.hasLabels() || column.type() == ColumnType.NUMERIC);
  }

  public void write(OutputStream out, Context context) throws IOException {
    CsvOutput header = new CsvOutput(out);
    header.row(table.names());
    header.flush();
    int height = Math.max(1, CELLS_PER_BLOCK / table.columnCount());
    int blocks = (table.rowCount() + height - 1) / height;
    for (int done = 0; done < blocks; done += BLOCKS_AT_ONCE) {
      int first = done;
      context.listener().progress("writing", done, blocks);
      for (byte[] text :
          context.map(
              Math.min(BLOCKS_AT_ONCE, blocks - done), i -> block((first + i) * height, height))) {
        out.write(text);
      }
    }
    context.listener().progress("writing", blocks, blocks);
  }

  private byte[] block(int from, int height) {
    int end = Math.min(from + height, table.rowCount());
    StringBuilder text = new StringBuilder((end - from) * table.columnCount() * 20);
    for (int row = from; row < end; row++) {
      for (int j = 0; j < labels.size(); j++) {
        Column column = table.column(j);
        double value = column.value(row);
        text.append(column.hasLabels() ? labels.get(j).get((int) value) : number(value));
        text.append(j + 1 < labels.size() ? ',' : '\n');
      }
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static String number(double value) {
    // Jackson's digits are the same on every JDK, but it adds ".0" or an exponent to these.
    boolean unusual = Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7 || value == Math.rint(value);
    return unusual ? CsvOutput.number(value) : NumberOutput.toString(value, true);
  }

  private static String quoted(String label) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    CsvOutput csv = new CsvOutput(line);
    csv.row(label);
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new String(line.toByteArray(), 0, line.size() - 1, StandardCharsets.UTF_8);
  }
}
