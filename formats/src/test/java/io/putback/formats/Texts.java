package io.putback.formats;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Tables typed into tests. */
final class Texts {
  static final ReadOptions DETECT = ReadOptions.defaults();
  static final double HOLE = Double.NaN;

  private Texts() {}

  static TableFile read(String text) {
    return read(text, DETECT);
  }

  static TableFile read(String text, ReadOptions options) {
    return read(text.getBytes(StandardCharsets.UTF_8), options);
  }

  static TableFile read(byte[] bytes, ReadOptions options) {
    return TableFile.read(new ByteArrayInputStream(bytes), "in.csv", options);
  }

  /** The bytes of one of the awkward files among the resources. */
  static byte[] sample(String name) {
    try {
      return Files.readAllBytes(Path.of("src/test/resources/files", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows that are set aside, as in "1 title, 7 total". */
  static String setAside(TableFile file) {
    return file.setAside().stream()
        .map(row -> row.line() + " " + row.role())
        .collect(Collectors.joining(", "));
  }

  /** A file whose second column, x, has the cells, which are separated by '|'. */
  static String column(String cells) {
    return Arrays.stream(cells.split("\\|", -1))
        .map(cell -> "1\t" + cell + "\n")
        .collect(Collectors.joining("", "k\tx\n", ""));
  }

  /** Every NaN of a usable column replaced by the column's first known value. */
  static Table filled(Table table) {
    Table filled = table;
    for (Column column : table.columns()) {
      if (column.type() != ColumnType.IGNORED && column.knownCount() > 0) {
        filled = filled(filled, column.name(), column.knownValues()[0]);
      }
    }
    return filled;
  }

  static Table filled(Table table, String name, double value) {
    Column column = table.column(name);
    return table.with(
        column.withValues(
            Arrays.stream(column.values())
                .map(cell -> Double.isNaN(cell) ? value : cell)
                .toArray()));
  }

  static byte[] bytes(TableFile file, Table filled) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    file.write(filled, out);
    return out.toByteArray();
  }

  static String written(TableFile file) {
    return new String(bytes(file, filled(file.table())), StandardCharsets.UTF_8);
  }

  static void assertWarns(TableFile file, String... parts) {
    assertTrue(
        file.warnings().stream()
            .anyMatch(warning -> Arrays.stream(parts).allMatch(warning::contains)),
        file.warnings().toString());
  }

  static void assertRefused(Runnable action, String... parts) {
    String message = assertThrows(DataException.class, action::run).getMessage();
    assertTrue(Arrays.stream(parts).allMatch(message::contains), message);
  }
}
