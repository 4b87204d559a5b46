package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.assertRefused;
import static io.putback.formats.Texts.assertWarns;
import static io.putback.formats.Texts.read;
import static io.putback.formats.Texts.written;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.formats.text.FileLimits;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  private static final Table TABLE =
      Table.of(
          Column.categorical("kind", "a", "b", "a", "b"),
          Column.numeric("size", 1.5, HOLE, 3.5, 4.5),
          Column.numeric("age", 10, 20, 30, 40));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kind,size,age\na,1.5,10\nb,@,20\na,3.5,30\nb,4.5,40",
        "\ufeffkind,size,age\r\na,1.5,10\r\nb,@,20\ra,3.5,30\nb,4.5,40\r\n\r\n",
        "kind;size;age\na;1,5;10\nb;@;20\na;3,5;30\nb;4,5;40\n",
        "sep=|\nkind|size|age\na|1.5|10\nb|@|20\na|3.5|30\nb|4.5|40\n",
        " kind , size , age\n a , 1.5 , 10\nb, @, 20\n\"a \" ,3.5,30\n\n  \nb\u00a0,4.5,40\n",
        "Survey 2024\n\nkind,size,age\na,1.5,10\nb,@,20\na,3.5,30\nb,4.5,40\n\nSource: the survey\n",
        "Survey,,\nExported,2024-01-05,\n,,\nkind,size,age\na,1.5,10\nb,@,20\na,3.5,30\nb,4.5,40\n,,\nSource: us,,\n",
        "# made by Ann, Bo, Cy\nkind,size,age\na,1.5,10\nb,@,20\na,3.5,30\nb,4.5,40\n",
        "# made by a logger, version 2\nkind,size,age\na,1.5,10\n# restarted\nb,@,20\na,3.5,30\nb,4.5,40\n",
        ",Body,Body\nkind,size,age\n,cm,years\na,1.5,10\nb,@,20\na,3.5,30\nb,4.5,40\nTotal,,100\n",
        "kind,size,age\na,1.5,10\nb,@,20\nkind,size,age\na,3.5,30,\nb,4.5,40\n"
      })
  void theTableIsFoundAndOnlyItsHoleChanges(String text) {
    TableFile file = read(text.replace("@", ""));
    assertEquals(TABLE, file.table());
    assertEquals(text.replace("@", text.contains(";") ? "1,5" : "1.5"), written(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void theEncodingIsFoundAndKept(String name) {
    Charset charset = Charset.forName(name);
    String text = "città,n\nZürich,1\n@,2\nZürich,3\n";
    TableFile file = read(text.replace("@", "").getBytes(charset), DETECT);
    assertEquals(List.of("Zürich"), file.table().column("città").labels());
    assertArrayEquals(
        text.replace("@", "Zürich").getBytes(charset),
        Texts.bytes(file, Texts.filled(file.table())));
    assertEquals(name.startsWith("windows"), !file.warnings().isEmpty());
  }

  @Test
  void aCyrillicCodePageIsGuessedAloudAndCanBeNamed() {
    Charset charset = Charset.forName("windows-1251");
    byte[] bytes =
        ("город,n\n" + "Москва,1\nНовосибирск,2\nЕкатеринбург,3\n".repeat(5)).getBytes(charset);
    assertWarns(read(bytes, DETECT), "windows-1251", "--encoding");
    assertEquals("город", read(bytes, DETECT.withEncoding(charset)).table().column(0).name());
  }

  @Test
  void gzipIsReadAndWritten(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String member : List.of("a,b\n1,2\n", ",4\n")) {
      try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
        out.write(member.getBytes(StandardCharsets.UTF_8));
      }
    }
    TableFile file = read(packed.toByteArray(), DETECT);
    file.write(Texts.filled(file.table()), folder.resolve("out.tsv.gz"));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve("out.tsv.gz")))) {
      assertEquals("a\tb\n1\t2\n1\t4\n", new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
    assertRefused(() -> read(Arrays.copyOf(packed.toByteArray(), 15), DETECT), "cut short");
  }

  @Test
  void aFirstRowOfDataIsNotLostAsAHeader() {
    for (String text :
        List.of(
            "5.1,3.5,a\n4.9,3.0,a\n4.7,,b\n",
            "1,2\n3,4\n5,\n",
            "NA,NA,a\n4.9,3.0,a\n4.7,1.1,b\n",
            "y,u\nn,u\ny,v\n")) {
      TableFile file = read(text);
      assertEquals(3, file.table().rowCount(), text);
      assertEquals("column1", file.table().column(0).name());
      assertWarns(file, "--no-header", "--header");
      assertEquals(List.of(), read(text, DETECT.withHeader(false)).warnings());
      assertEquals(2, read(text, DETECT.withHeader(true)).table().rowCount());
    }
  }

  @Test
  void yearsAndCountersAreNames() {
    assertEquals(
        List.of("land", "2019", "2020"),
        read("land,2019,2020\nx,1.5,2\ny,3,\nz,4,5\n").table().names());
    assertEquals(
        List.of("land", "2019", "2020"),
        read("Exports\n\nland,2019,2020\nx,1.5,2\ny,3,\nz,4,5\n").table().names());
    assertEquals(List.of("0", "1", "2"), read("0,1,2\n0.3,1.5,2\n4,3,\n").table().names());
  }

  @Test
  void detailsAboveANarrowTableAreNotItsHeader() {
    assertEquals(
        List.of("a", "b"), read("Made by,Ann\nRows,3\n\na,b\n1,2\n3,4\n5,\n").table().names());
    assertEquals(List.of("a", "b"), read("Pairs\na,b\nx,u\ny,\n").table().names());
  }

  @Test
  void rowNamesOfRPassThrough() {
    for (String text :
        List.of(
            "\"\",\"a\",\"b\"\n\"1\",5,NA\n\"3\",6,7\n",
            "\"a\",\"b\"\n\"1\",5,NA\n\"3\",6,7\n",
            "\"a\" \"b\"\n\"1\" 5 NA\n\"3\" 6 7\n")) {
      TableFile file = read(text);
      assertEquals(ColumnType.IGNORED, file.table().column(0).type());
      assertEquals(Column.numeric("a", 5, 6), file.table().column(1));
      assertEquals(text.replace("NA", "7"), written(file));
    }
  }

  @Test
  void repeatedAndEmptyNamesBecomeDistinctButStayAsTyped() {
    TableFile file = read("a,a,,a_2,\n1,2,3,4,\n5,,7,8,\n");
    assertEquals(List.of("a", "a_3", "column3", "a_2", "column5"), file.table().names());
    assertEquals("a,a,,a_2,\n1,2,3,4,\n5,2,7,8,\n", written(file));
    assertEquals(1, file.holes().count());
  }

  @Test
  void aHeaderWithFewNamesIsStillTheHeader() {
    assertEquals(List.of("column1", "column2", "c"), read(",,c\n1,2,3\n4,,6\n").table().names());
    assertEquals(
        List.of("a", "a_2", "a_3", "a_4"), read("a,a,a,a\n1,2,3,4\n5,,7,8\n").table().names());
  }

  @Test
  void aBlankLineIsAHoleOnlyInASingleColumn() {
    assertEquals("x\n1\n1\n3\n\n", written(read("x\n1\n\n3\n\n")));
    assertEquals(
        Column.numeric("x", 1.5, HOLE, 2.25), read("x\n1,5\nNA\n2,25\n").table().column(0));
    assertEquals(
        List.of("New York", "Rome"),
        read("home town\nNew York\nRome\nNew York\n").table().column(0).labels());
  }

  @Test
  void aRowOfEmptyCellsIsFilledWhereverItIs() {
    assertEquals(
        "a,b,c\n1,2,3\n1,2,3\n4,5,6\n1,2,3\n", written(read("a,b,c\n1,2,3\n,,\n4,5,6\n,,\n")));
    assertEquals("a,b,c\n1,2,3\n1,2,3\n4,2,6\n", written(read("a,b,c\n1,2,3\n,,\n4,NA,6\n")));
    TableFile file = read("a,b,c\n1,2,3\n,,\n,,\n");
    assertEquals("a,b,c\n1,2,3\n1,2,3\n1,2,3\n", written(file));
    assertWarns(file, "Line 3", "no known cell");
  }

  @Test
  void risingWholeNumbersAboveFractionsAreNames() {
    assertEquals(
        List.of("400", "410", "420"), read("400,410,420\n.1,.2,.3\n.2,,.1\n").table().names());
    assertEquals(3, read("400,410,420\n1,2,3\n2,,1\n").table().rowCount());
  }

  @Test
  void aTableOfQuotedTextMayBeSeparatedBySpaces() {
    TableFile file = read("\"a\" \"b\"\n\"1\" \"u\" \"x y\"\n\"2\" NA \"x y\"\n\"3\" \"u\" NA\n");
    assertEquals(List.of("column1", "a", "b"), file.table().names());
    assertEquals(List.of("x y"), file.table().column("b").labels());
  }

  @Test
  void quotedLineBreaksAndQuotesSurvive() {
    String label = "\"say \"\"hi\"\",\r\nthen go\"";
    assertEquals(
        "a,b\n" + label + ",1\n" + label + ",2\n", written(read("a,b\n" + label + ",1\n,2\n")));
  }

  @Test
  void badInputGetsASentenceThatNamesThePlace(@TempDir Path folder) {
    assertRefused(() -> TableFile.read(folder.resolve("none.csv")), "none.csv", "no such file");
    assertRefused(() -> TableFile.read(folder), "folder");
    assertRefused(() -> read(""), "in.csv is empty");
    assertRefused(() -> read("a,b\n"), "no rows");
    assertRefused(() -> read("a,b,c\n1,2,3\n4,5\n6,7,8\n"), "line 3", "2 cells", "has 3");
    assertRefused(() -> read("a,b,c\n1,2,3\n4,5,6\n7"), "line 4", "1 cell,");
    assertRefused(() -> read("a,b\n1,2,3\n"), "line 2", "3 cells");
    assertRefused(() -> read("a,b,c\n1,2\n"), "line 2", "2 cells");
    assertRefused(() -> read("a,b\n1,2\n3,4,5,6\n"), "line 3", "4 cells");
    assertRefused(() -> read("a,b\n1,x\n2,\"y\n3,z\n"), "quote", "line 3");
    assertRefused(() -> read("a,b\n1,\"x\n2,\"y\"\n3,z\n"), "quote", "line 2");
    assertRefused(() -> read("[{\"a\": 1, \"b\": 2}]"), "JSON");
    assertRefused(
        () -> read(new byte[] {'P', 'A', 'R', '1', 0, 1, 2, 0, 0, 3, 0, 1}, DETECT), "binary");
    assertThrows(OptionException.class, () -> read("a,b\n1,2\n", DETECT.withType("c", "date")));
  }

  @Test
  void limitsAreRefusedByName() throws IOException {
    byte[] row = new byte[FileLimits.ROW_BYTES + 1];
    assertRefused(
        () -> {
          Records records = new Records(new TextBlock(row, row.length, 1, 1, true), ',', "in.csv");
          records.next();
          records.check();
        },
        "64 MB");
    assertRefused(() -> read("a,".repeat(FileLimits.COLUMNS) + "a\n1\n"), "100,000 columns");
    assertRefused(
        () -> read("a,b\n1," + "x".repeat(FileLimits.CELL_BYTES + 1) + "\n"), "line 2", "10 MB");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] rows = ("1," + " ".repeat(1 << 16) + "2\n").getBytes(StandardCharsets.UTF_8);
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(rows);
    }
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    for (int i = 0; i < 1600; i++) {
      packed.writeTo(members);
    }
    assertRefused(() -> read(members.toByteArray(), DETECT), "250 times", "unpack");
  }
}
