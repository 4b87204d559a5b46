package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.assertWarns;
import static io.putback.formats.Texts.column;
import static io.putback.formats.Texts.read;
import static io.putback.formats.Texts.written;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OfficeMarksTest {
  @ParameterizedTest
  @ValueSource(strings = {":", ": c", "..", "...", "\u2026", "***", "*****"})
  void aMarkAmongNumbersIsAHole(String mark) {
    String text = column("4|@|6|@|@");
    TableFile file = read(text.replace("@", mark));
    assertEquals(3, file.holes().count());
    assertEquals(text.replace("@", "4"), written(file));
    assertWarns(file, "'" + mark + "'", "is a hole", "--missing ''");
    assertEquals(0, read(text.replace("@", mark), DETECT.withMissing(List.of(""))).holes().count());
    assertTrue(read(column("low|low|" + mark)).table().column(1).labels().contains(mark));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "8440 b|8310|8490 ep => 8440 => 8440",
        "12.3*|11.0|9.1** => 12.3 => 12.3",
        "5 (p)|6 (e)|7 (p) => 5 => 5",
        "1 234,5 p|20,0|7,5 bdu => 1234.5 => 1 234,5",
        "71.2 [note 3]|70.1|69.0\u2020 => 71.2 => 71.2",
        "12.5E|13.1|14.0r => 12.5 => 12.5",
        "12%*|7%|9% => 12 => 12%"
      })
  void aFlaggedNumberIsThatNumberAndKeepsItsFlag(String cells, double first, String fill) {
    TableFile file = read(column(cells + "|"));
    assertEquals(first, file.table().value(0, 1));
    assertEquals(3, file.table().column(1).knownCount());
    assertEquals(column(cells + "|" + fill), written(file));
    assertWarns(file, "keeps its flag");
  }

  @Test
  void unitsAndLabelsAreNotFlags() {
    assertEquals(column("12 s|14 s|15|12 s"), written(read(column("12 s|14 s|15|"))));
    assertEquals(column("12 d|14 d|12 d"), written(read(column("12 d|14 d|"))));
    assertWarns(read(column("12|14|15|5 m|13")), "'5 m' in row 4");
    for (String labels : List.of("3*|4*|5*|4*", "1a|1b|2|1b|2e")) {
      assertEquals(ColumnType.CATEGORICAL, read(column(labels)).table().column(1).type());
    }
  }

  @Test
  void aDashIsZeroOnlyAsAccountantsWriteIt() {
    assertEquals(
        Column.numeric("x", 12, 0, -3), read(column("$12.00| $-   |($3.00)")).table().column(1));
    assertEquals(
        Column.numeric("x", 12, 0), read(column("12,00 \u20ac|- \u20ac")).table().column(1));
    assertEquals(
        Column.numeric("x", 12, 0, 3), read(column(" 12.00 | -   | 3.00 ")).table().column(1));
    TableFile doubtful = read(column("12.00|-|3.00"));
    assertEquals(Column.numeric("x", 12, HOLE, 3), doubtful.table().column(1));
    assertEquals(0, doubtful.holes().count());
  }

  @Test
  void aKindOfDoubtGetsOneWarningHoweverManyColumnsHaveIt() {
    TableFile file = read("a,b,c,d\n1,2,3,4\n5,6,7,8\n-,-,-,..\n2,3,4,5\n:,1,:,1\n3,3,3,3\n");
    assertEquals(2, file.warnings().size(), file.warnings().toString());
    assertWarns(
        file,
        "'a'",
        "'-' in row 3",
        "'b', 'c'",
        "--missing-in a=- --missing-in b=- --missing-in c=-");
  }
}
