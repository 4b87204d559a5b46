package io.putback.formats.parquet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import io.putback.formats.TableStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected cells are those that {@code spark/Make.java} writes. */
class SparkFilesTest {
  private static final Path SPARK = Path.of("src/test/resources/spark");

  @TempDir Path folder;

  /** Every hole gets its column's first cell. */
  private static Table filled(Table table) {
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

  private static String schema(Path file) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new Codecs())
            .build();
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file), options)) {
      return reader.getFileMetaData().getSchema()
          + " "
          + new TreeMap<>(reader.getFileMetaData().getKeyValueMetaData());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"snappy", "zstd", "gzip"})
  void cellsAreReadAsTypedAndComeBackFilledUnderTheSameSchema(String codec) throws IOException {
    Path in = SPARK.resolve("visits-" + codec + ".parquet");
    TableFile file = TableFile.read(in);
    Table table = file.table();
    assertArrayEquals(
        new String[] {
          "9007199254741000",
          "7",
          "-35.75",
          "0.7",
          "1970-01-06",
          "2023-11-14T22:13:27.000001",
          "false",
          "",
          "…"
        },
        file.typed(new int[] {7}, IntStream.range(0, 9).toArray())[0]);
    assertEquals(7, table.missingCount());
    assertEquals(ColumnType.IGNORED, table.column("key").type());
    Path out = folder.resolve("filled.parquet");
    file.write(filled(table), out);
    assertEquals(schema(in), schema(out));
    assertEquals(
        filled(table).columns().stream().map(column -> Arrays.toString(column.values())).toList(),
        TableFile.read(out).table().columns().stream()
            .map(column -> Arrays.toString(column.values()))
            .toList());
  }

  @Test
  void aFillFitsItsType() {
    TableFile file = TableFile.read(SPARK.resolve("visits-snappy.parquet"));
    double[] small = file.table().column("small").values();
    double[] price = file.table().column("price").values();
    small[1] = 300;
    price[2] = -1.237;
    file.write(
        file.table().with(Column.numeric("small", small)).with(Column.numeric("price", price)),
        folder.resolve("a.parquet"));
    Table back = TableFile.read(folder.resolve("a.parquet")).table();
    assertEquals(127, back.column("small").value(1));
    assertEquals(-1.24, back.column("price").value(2));
  }

  @Test
  void aStreamIsFilledARowGroupAtATime() {
    Path in = SPARK.resolve("visits-zstd.parquet");
    List<Long> starts = new ArrayList<>();
    TableStream.of(in, ReadOptions.defaults().like(TableFile.read(in)))
        .fill(
            (part, firstRow) -> {
              starts.add(firstRow);
              return filled(part.table());
            },
            folder.resolve("a.parquet"));
    assertEquals(List.of(0L, 100L, 200L), starts);
    assertEquals(0, TableFile.read(folder.resolve("a.parquet")).table().missingCount());
  }

  @Test
  void aNestedColumnIsNamedWhenItCannotPassThrough() {
    TableFile file = TableFile.read(SPARK.resolve("visits-gzip.parquet"));
    assertTrue(
        assertThrows(DataException.class, () -> file.write(file.table(), folder.resolve("a.csv")))
            .getMessage()
            .contains("'list'"));
    assertFalse(Files.exists(folder.resolve("a.csv")));
  }

  @Test
  void aFileThatIsCutShortOrAlteredIsRefusedInASentence() throws IOException {
    byte[] whole = Files.readAllBytes(SPARK.resolve("visits-snappy.parquet"));
    byte[] altered = whole.clone();
    altered[100]++;
    for (byte[] bytes : List.of(Arrays.copyOf(whole, whole.length / 2), altered)) {
      String message =
          assertThrows(
                  DataException.class,
                  () ->
                      TableFile.read(new ByteArrayInputStream(bytes), "x", ReadOptions.defaults()))
              .getMessage();
      assertTrue(message.contains("damaged or cut short"), message);
    }
  }
}
