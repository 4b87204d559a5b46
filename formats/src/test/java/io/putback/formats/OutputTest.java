package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.assertRefused;
import static io.putback.formats.Texts.read;
import static io.putback.formats.Texts.written;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.formats.output.AtomicFile;
import io.putback.formats.output.CsvOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  @Test
  void plainNumbersHaveTheFewestDigitsThatReadBack() {
    assertEquals(
        List.of("0", "0", "100", "-0.1", "0.30000000000000004", "0.0000001", "-1.5e-9", "1e21", ""),
        DoubleStream.of(0, -0.0, 100, -0.1, 0.1 + 0.2, 1e-7, -1.5e-9, 1e21, Double.NaN)
            .mapToObj(CsvOutput::number)
            .toList());
    new Random(1)
        .doubles(5000)
        .map(u -> Math.pow(10, 40 * u - 20))
        .forEach(value -> assertEquals(value, Double.parseDouble(CsvOutput.number(value))));
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    Path path = Files.writeString(folder.resolve("a.csv"), "old");
    assertRefused(
        () ->
            AtomicFile.write(
                path,
                out -> {
                  out.write(new byte[100_000]);
                  throw new IOException("No space left on device");
                }),
        "a.csv",
        "disk is full");
    assertEquals("old", Files.readString(path));
    assertEquals(List.of(path), files());
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theInputIsReplacedThroughItsLinkAndKeepsItsPermissions() throws IOException {
    Path path = Files.writeString(folder.resolve("a.csv"), "a,b\n1,2\n,3\n");
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("a.csv"));
    TableFile file = TableFile.read(link);
    file.write(Texts.filled(file.table()), link);
    assertEquals("a,b\n1,2\n1,3\n", Files.readString(path));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(path)));
  }

  @Test
  void aBadRowLateInAStreamLeavesTheInputAsItWas() throws IOException {
    String text = "a,b\n" + "1,\n".repeat(2000) + "1,2,3\n";
    Path path = Files.writeString(folder.resolve("a.csv"), text);
    TableStream stream = TableStream.of(path, DETECT.like(read("a,b\n1,2\n"))).withBlockSize(1000);
    assertRefused(
        () -> stream.fill((chunk, firstRow) -> Texts.filled(chunk.table(), "b", 7), path),
        "line 2002");
    assertEquals(text, Files.readString(path));
    assertEquals(List.of(path), files());
  }

  @Test
  void anImpossibleOutputIsRefusedBeforehand() {
    assertRefused(
        () -> TableFile.checkOutput(folder.resolve("none/a.csv")), "folder does not exist");
    assertRefused(() -> TableFile.checkOutput(folder), "is a folder");
    assertThrows(OptionException.class, () -> TableFile.checkOutput(folder.resolve("a.parquet")));
  }

  @Test
  void theLongFormIsPlainWhateverTheDialect() {
    TableFile file = read("x;y\n1,50;u\n;\n");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    file.writeLong(List.of(Texts.filled(file.table())), out);
    assertEquals(
        ".imp,.id,x,y\n0,1,1.5,u\n0,2,NA,NA\n1,1,1.5,u\n1,2,1.5,u\n",
        out.toString(StandardCharsets.UTF_8));
  }

  @Test
  void blankedCellsTakeTheFilesMarker() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    read("x;y\r\n1,50; \"u\"\r\n2,00;NA\r\n")
        .writeWithout(Cells.of(new int[0], new int[] {0}), out);
    read("x\n1\n2\n").writeWithout(Cells.of(new int[] {1}), out);
    assertEquals(
        "x;y\r\n1,50; NA\r\n2,00;NA\r\nx\n1\n\"\"\n", out.toString(StandardCharsets.UTF_8));
  }

  @Test
  void aBuiltColumnCannotBeChangedThroughItsBuilder() {
    Column.Builder builder = new Column.Builder(2);
    builder.set(1, HOLE);
    assertEquals(
        Column.numeric("x", 0, HOLE), builder.build("x", ColumnType.NUMERIC, List.of(), 2));
    assertThrows(IndexOutOfBoundsException.class, () -> builder.set(0, 1));
  }

  @Test
  void aTableFromMemoryIsPlainCsv() {
    Table table =
        Table.of(
            Column.numeric("x", 0.1, HOLE),
            Column.categorical("y", "a,b", "c"),
            Column.of("z", ColumnType.DATE, List.of(), new double[] {0, 86_400}));
    assertEquals("x,y,z\n0.1,\"a,b\",1970-01-01\n0.1,c,1970-01-02\n", written(TableFile.of(table)));
  }

  @Test
  void textInResultsNeverBecomesAFormula() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvOutput csv = new CsvOutput(out);
    csv.row("=1+1", "@x", "-2+3", "-2.5", "-1e-9", "-");
    csv.flush();
    assertEquals("'=1+1,'@x,'-2+3,-2.5,-1e-9,-\n", out.toString(StandardCharsets.UTF_8));
  }

  @Test
  void arffKeepsItsTextAndGivesItsTypes() {
    String text =
        "% a comment\r\n@RELATION r\r\n@attribute 'the size' REAL\r\n@attribute k {'it\\'s', NA, 2}\r\n@attribute d date \"dd/MM/yyyy\"\r\n@data\r\n"
            + "1.5, 'it\\'s', 01/02/1970 % first\r\n?,?,?,{2}\r\n{1 NA, 2 ?}\r\n";
    TableFile file = read(text);
    assertEquals(Column.numeric("the size", 1.5, HOLE, 0), file.table().column(0));
    assertEquals(List.of("2", "NA", "it's"), file.table().column("k").labels());
    assertEquals(31 * 86_400, file.table().value(0, 2));
    assertEquals(
        text.replace("?,?,?", "1.5,'it\\'s',01/02/1970").replace("?", "01/02/1970"), written(file));
    assertRefused(() -> read(text + "1,NA\n"), "Line 10", "2 values");
  }

  @Test
  void csvBecomesArffAndBack() throws IOException {
    TableFile file = read("x;the kind\n1,5;a b\n;c\n");
    file.write(file.table(), folder.resolve("a.arff"));
    assertEquals(
        "@relation table\n\n@attribute x numeric\n@attribute 'the kind' {'a b',c}\n\n@data\n1.5,'a b'\n?,c\n",
        Files.readString(folder.resolve("a.arff")));
    TableFile arff = TableFile.read(folder.resolve("a.arff"));
    arff.write(Texts.filled(arff.table()), folder.resolve("a.csv"));
    assertEquals("x,the kind\n1.5,a b\n1.5,c\n", Files.readString(folder.resolve("a.csv")));
  }
}
