package io.putback.formats.binary;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected cells are those that {@code haven/make.R} writes. */
class HavenFilesTest {
  static final Path HAVEN = Path.of("src/test/resources/haven");
  private static final double NONE = Double.NaN;

  @TempDir Path folder;

  /** Every hole gets its column's first cell. */
  static Table filled(Table table) {
    return Table.of(
        table.columns().stream()
            .map(
                column ->
                    column.withValues(
                        Arrays.stream(column.values())
                            .map(value -> Double.isNaN(value) ? column.value(0) : value)
                            .toArray()))
            .toList());
  }

  private static List<String> texts(Table table) {
    return table.columns().stream()
        .flatMap(
            column ->
                IntStream.range(0, column.size())
                    .mapToObj(
                        row ->
                            column.name()
                                + (column.isMissing(row) ? "" : column.text(column.value(row)))))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "visits-13.dta",
        "visits-14.dta",
        "visits-15.dta",
        "visits-none.sav",
        "visits-byte.sav",
        "visits.zsav",
        "visits.sas7bdat"
      })
  void cellsAreReadAsTypedAndComeBackFilledInEveryFormat(String name) {
    TableFile file = TableFile.read(HAVEN.resolve(name));
    Table table = file.table();
    assertArrayEquals(
        new double[] {60.5, 71.25, NONE, 80, 55.5, 90, NONE, 62, 68, 75.75, 83, 58},
        table.column("weight").values());
    assertEquals(Map.of(name.endsWith("sav") ? "999" : ".a", 1L), file.missingCodes(0));
    assertEquals(LocalDate.of(1959, 12, 29).toEpochDay() * 86_400.0, table.column("born").value(0));
    assertEquals(
        LocalDate.of(2024, 3, 1).toEpochDay() * 86_400.0 + 8 * 3600 + 60,
        table.column("seen").value(1));
    assertEquals("Bonn", table.column("town").label(1));
    assertEquals("a".repeat(300), table.column("essay").label(0));
    assertEquals(8, table.missingCount());
    if (!name.endsWith("sas7bdat")) {
      assertEquals(List.of("always", "never", "sometimes"), table.column("answer").labels());
    }
    for (String out : List.of("a.dta", "a.sav", "a.csv")) {
      file.write(filled(table), folder.resolve(out));
      TableFile back = TableFile.read(folder.resolve(out), ReadOptions.defaults().like(file));
      assertEquals(texts(filled(table)), texts(back.table()), out);
    }
  }

  @Test
  void aTinyNumberInASasFileIsNotZero() {
    Column tiny = TableFile.read(HAVEN.resolve("visits.sas7bdat")).table().column("tiny");
    assertArrayEquals(new double[] {1e-20, 0, 1}, Arrays.copyOf(tiny.values(), 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"visits-14.dta", "visits-none.sav"})
  void aFileWithNoFillComesBackByteForByte(String name) throws IOException {
    TableFile file = TableFile.read(HAVEN.resolve(name));
    file.write(file.table(), folder.resolve(name));
    assertEquals(-1, Files.mismatch(HAVEN.resolve(name), folder.resolve(name)));
  }

  @Test
  void aFillIsNeverAValueThatReadsAsMissing() {
    TableFile spss = TableFile.read(HAVEN.resolve("visits-byte.sav"));
    double[] weights = spss.table().column("weight").values();
    weights[2] = 910;
    spss.write(spss.table().with(Column.numeric("weight", weights)), folder.resolve("a.sav"));
    assertEquals(899, TableFile.read(folder.resolve("a.sav")).table().value(2, 0));

    Table counts = Table.of(Column.numeric("n", 1, 2, NONE));
    TableFile.of(counts).write(counts, folder.resolve("n.dta"));
    TableFile.read(folder.resolve("n.dta"))
        .write(Table.of(Column.numeric("n", 1, 2, 1e12)), folder.resolve("n.dta"));
    assertEquals(2_147_483_620, TableFile.read(folder.resolve("n.dta")).table().value(2, 0));
  }

  @Test
  void severalImputationsFollowTheInputInEachProgramsLayout() {
    TableFile file = TableFile.read(HAVEN.resolve("visits-14.dta"));
    for (var layout :
        Map.of(
                "long.dta",
                List.of("_mj", "_mi", "weight"),
                "long.sav",
                List.of("Imputation_", "weight", "answer"))
            .entrySet()) {
      file.writeLong(
          List.of(filled(file.table()), filled(file.table())), folder.resolve(layout.getKey()));
      Table stacked = TableFile.read(folder.resolve(layout.getKey())).table();
      assertEquals(layout.getValue(), stacked.names().subList(0, 3));
      assertArrayEquals(
          new double[] {0, 1, 2}, stacked.column(0).rows(new int[] {11, 12, 35}).values());
      assertArrayEquals(new int[] {2, 6}, stacked.column("weight").missingRows());
    }
  }

  @Test
  void namesThatAPackageRefusesAreMadeLegalAndDistinct() {
    Table table =
        Table.of(
            Column.numeric("body mass (g)", 1),
            Column.numeric("body_mass__g_", 2),
            Column.numeric("2024", 3));
    for (String out : List.of("a.dta", "a.sav")) {
      TableFile.of(table).write(table, folder.resolve(out));
      assertEquals(
          List.of("body_mass__g_", "body_mass__g__2", "v2024"),
          TableFile.read(folder.resolve(out)).table().names());
    }
  }

  @Test
  void anEncryptedOrEarlierFileIsRefusedByName() {
    Map.of(
            "\u001c\0\0\0\0\0\0\0ENCRYPTEDSAV\u0015",
            "encrypted",
            "r\u0002\u0001\0\u0005\0",
            "release 114")
        .forEach(
            (start, cause) -> {
              InputStream in =
                  new ByteArrayInputStream(start.getBytes(StandardCharsets.ISO_8859_1));
              String message =
                  assertThrows(
                          DataException.class,
                          () -> TableFile.read(in, "x", ReadOptions.defaults()))
                      .getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}
