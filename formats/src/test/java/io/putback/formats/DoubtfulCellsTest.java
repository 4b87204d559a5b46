package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.assertWarns;
import static io.putback.formats.Texts.column;
import static io.putback.formats.Texts.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DoubtfulCellsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "-inf",
        "Infinity",
        "-",
        ": z",
        "[c]",
        "(D)",
        "<NA>",
        "\\N",
        "#DIV/0!",
        "n.d.",
        "None"
      })
  void placeholdersDoNotRetypeAColumnHoweverManyTheyAre(String text) {
    TableFile numbers = read(column("1|@|2|@|@|1|".replace("@", text)));
    assertEquals(Column.numeric("x", 1, HOLE, 2, HOLE, HOLE, 1, HOLE), numbers.table().column(1));
    assertWarns(numbers, "'" + text + "' in row 2");
    TableFile dates = read(column("2024-01-01|@|@|2024-01-03".replace("@", text)));
    assertEquals(ColumnType.DATE, dates.table().column(1).type());
  }

  @Test
  void wordsAmongFewNumbersAreStillLabels() {
    assertEquals(List.of("1", "2", "3+"), read(column("1|3+|2|3+|1")).table().column(1).labels());
  }

  @Test
  void aProgramsPlaceholderAmongLabelsIsNamed() {
    assertWarns(read(column("red|\\N|red|blue")), "--missing-in 'x=\\N'");
    assertEquals(List.of(), read(column("Nat|none|Nat|Bo")).warnings());
  }

  @Test
  void adviceToAddAMarkerNamesOneColumn() {
    String text = "x,y\n1,red\n2,NA\n3,red\n-999,blue\n-inf,red\n";
    assertWarns(read(text), "--missing-in x=-999.");
    assertWarns(read(text), "--missing-in x=-inf.");
    assertWarns(read(column("1|2|can't|3")), "--missing-in 'x=can'\\''t'.");
  }

  @Test
  void aDateThatStandsForNoneIsNamed() {
    assertWarns(read(column("2024-01-01|9999-12-31|2024-03-01")), "--missing-in x=9999-12-31");
    assertEquals(List.of(), read(column("1900-01-01|1900-01-02|1901-01-01")).warnings());
  }

  @Test
  void twoDigitYearsOnBothSidesOfThePivotAreDoubted() {
    assertWarns(read(column("1/13/35|2/1/52|3/3/38")), "1952 to 2038");
    assertEquals(List.of(), read(column("1/13/2035|2/1/1952")).warnings());
    assertEquals(List.of(), read(column("1/13/95|2/1/24")).warnings());
  }

  @Test
  void datesWithoutSeparatorsAreFilledInTheirSpelling() {
    TableFile file = read(column("02JAN1970|15FEB1970|"));
    assertEquals(86_400, file.table().value(0, 1));
    assertEquals("01FEB1970", file.spell(1, 31 * 86_400));
  }

  @Test
  void aMarkThatTrainingNeverShowedIsNotTakenForThousandsInSilence() {
    TableFile commas = read("a;b\n1,500;2\n", DETECT.like(read("a,b\n1.25,1\n2.5,3\n")));
    assertEquals(1.5, commas.table().value(0, 0));
    assertWarns(commas, "--decimal");
    TableFile points = read("a,b\n1.500,2\n", DETECT.like(read("a;b\n1,25;1\n2,5;3\n")));
    assertEquals(1.5, points.table().value(0, 0));
    TableFile groups = read("a;b\n1.500;2\n", DETECT.like(read("a;b\n1.000,5;1\n2,5;3\n")));
    assertEquals(1500, groups.table().value(0, 0));
    assertTrue(groups.warnings().isEmpty());
  }
}
