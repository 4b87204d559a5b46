package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.assertRefused;
import static io.putback.formats.Texts.assertWarns;
import static io.putback.formats.Texts.column;
import static io.putback.formats.Texts.read;
import static io.putback.formats.Texts.written;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "1.50|2.25 => 1.5 => 3 => 3.00",
        "1.5|2 => 1.5 => 3 => 3",
        "1.5|2 => 1.5 => 0.30000000000000004 => 0.30000000000000004",
        "1|2 => 1 => 2.0E-3 => 0.002",
        "1|2 => 1 => 1e12 => 1000000000000",
        "1|2 => 1 => 2e23 => 2e23",
        "1,234.5|20.0 => 1234.5 => -1234567 => -1,234,567.0",
        "1.234,5|20,0 => 1234.5 => 7654.3 => 7.654,3",
        "1 234,5|20,0 => 1234.5 => 7654 => 7 654,0",
        "1'234|20 => 1234 => 7654 => 7'654",
        "12,34,567|20 => 1234567 => 654 => 654",
        "$1,200.00|$3.50 => 1200 => -4000 => -$4,000.00",
        "12,5 €|3,0 € => 12.5 => 4 => 4,0 €",
        "12%|7% => 12 => 9 => 9%",
        "($12.00)|$7.00 => -12 => -9 => ($9.00)",
        "12-|7 => -12 => -9 => 9-",
        "\u22121.5|2.5 => -1.5 => -9 => \u22129.0",
        "70 kg|82 kg => 70 => 75 => 75 kg",
        "1.20E+03|4.55E-02 => 1200 => 0.5 => 5.00E-01",
        "1e-9|2.5e-9 => 1e-9 => 1.5e-9 => 1.5e-9"
      })
  void numbersAreReadAndFilledInTheirOwnSpelling(
      String cells, double first, double fill, String spelled) {
    TableFile file = read(column(cells + "|"));
    assertEquals(ColumnType.NUMERIC, file.table().column("x").type());
    assertEquals(first, file.table().value(0, 1));
    assertEquals(
        column(cells + "|" + spelled),
        new String(
            Texts.bytes(file, Texts.filled(file.table(), "x", fill)), StandardCharsets.UTF_8));
    assertEquals(List.of(), file.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      value = {
        "2024-01-31|2024-02-01 => 2024-01-31T00:00 => 2023-03-05",
        "31/01/2024|01/02/2024 => 2024-01-31T00:00 => 05/03/2023",
        "1/31/2024|2/1/2024 => 2024-01-31T00:00 => 3/5/2023",
        "31.01.99|01.02.24 => 1999-01-31T00:00 => 05.03.23",
        "31-JAN-24|01-FEB-24 => 2024-01-31T00:00 => 05-MAR-23",
        "May 31, 2024|June 1, 2024 => 2024-05-31T00:00 => March 5, 2023",
        "2024-01|2024-02 => 2024-01-01T00:00 => 2023-03",
        "2024-01-31 13:05|2024-02-01 01:00 => 2024-01-31T13:05 => 2023-03-05 00:00",
        "1/31/2024 12:05:09 AM|2/1/2024 1:00:00 PM => 2024-01-31T00:05:09 => 3/5/2023 12:00:00 AM",
        "2024-01-31T13:05:00.250Z|2024-02-01T01:00:00.000Z => 2024-01-31T13:05:00.250 => 2023-03-05T00:00:00.000Z",
        "2024-01-31T13:00+02:00|2024-02-01T01:00Z|2024-02-02T01:00Z => 2024-01-31T11:00 => 2023-03-05T00:00Z"
      })
  void datesAreReadAndFilledInTheirOwnSpelling(
      String cells, LocalDateTime first, String fifthOfMarch) {
    TableFile file = read(column(cells + "|"));
    assertEquals(ColumnType.DATE, file.table().column("x").type());
    assertEquals(first.toInstant(ZoneOffset.UTC).toEpochMilli() / 1000.0, file.table().value(0, 1));
    assertEquals(
        fifthOfMarch,
        file.spell(1, LocalDateTime.of(2023, 3, 5, 0, 0).toEpochSecond(ZoneOffset.UTC)));
    assertEquals(List.of(), file.warnings());
  }

  @Test
  void timesOfDayAndCompactDatesAreDates() {
    TableFile file = read("at,birth_date\n9:30,19700102\n14:05,19800229\n");
    assertArrayEquals(new double[] {34_200, 86_400}, file.table().row(0));
    assertEquals("8:00", file.spell(0, 28_800));
    assertEquals("19700103", file.spell(1, 172_800));
  }

  @Test
  void dayAndMonthAreNeverGuessedInSilence() {
    String text = column("01/02/1970|03/04/1970|");
    assertEquals(ColumnType.IGNORED, read(text).table().column("x").type());
    assertWarns(read(text), "01/02/1970", "--type x=date:dmy");
    assertRefused(() -> read(text, DETECT.withType("x", "date")), "x=date:mdy");
    assertEquals(31 * 86_400, read(text, DETECT.withType("x", "date:dmy")).table().value(0, 1));
    assertEquals(86_400, read(text, DETECT.withType("x", "date:mdy")).table().value(0, 1));
    assertWarns(read(column("13/02/1970|03/14/1970")), "day first and some with the month first");
    assertWarns(
        read(column("01/02/24"), DETECT.like(read(column("2024-01-31")))), "'01/02/24' in row 1");
    TableFile beside = read("a,b\n01/02/1970,01/13/1970\n03/04/1970,01/14/1970\n");
    assertEquals(86_400, beside.table().value(0, 0));
    assertWarns(beside, "month first", "other dates");
  }

  @Test
  void aMarkThatMayBeThousandsIsSettledByTheFileOrAloud() {
    assertArrayEquals(new double[] {1234, 1.5}, read("a;b\n1.234;1,5\n950;2\n").table().row(0));
    assertArrayEquals(new double[] {1234, 1.5}, read("a,b\n\"1,234\",1.5\n950,2\n").table().row(0));
    assertWarns(read("a;b\n1.234;1\n950;2\n"), "1.234", "--decimal");
    assertWarns(read("a,b\n\"1,234\",1\n950,2\n"), "1,234", "thousands", "--decimal");
    assertEquals(1234, read("a;b\n1.234;1\n950;2\n", DETECT.withDecimal(',')).table().value(0, 0));
  }

  @Test
  void seasonsAreLabelsAndHugeRoundNumbersAreNumbers() {
    assertEquals(
        ColumnType.CATEGORICAL, read(column("2010-11|2011-12")).table().column("x").type());
    assertEquals(
        2.5e18, read(column("2500000000000000000|1000000000000000000")).table().value(0, 1));
  }

  @Test
  void codesWithLeadingZerosStayLabels() {
    assertEquals(
        List.of("007", "10", "7"), read(column("10|007|7|10")).table().column("x").labels());
    assertEquals(
        List.of("1.2.10", "1.3.11"), read(column("1.2.10|1.3.11")).table().column("x").labels());
    assertEquals(
        List.of("1", "2", "3+"), read(column("1|2|3+|1|3+|2|1")).table().column("x").labels());
    assertEquals(
        List.of("1st", "2nd"), read(column("1st|2nd|1st|1st")).table().column("x").labels());
  }

  @Test
  void aStraySpellingJoinsItsLabelButMeaningfulCaseStays() {
    TableFile file = read(column("Male| male|male|female|"));
    assertEquals(
        Column.categorical("x", "male", "male", "male", "female", null), file.table().column("x"));
    assertWarns(file, "'Male' and 'male'");
    assertEquals(column("Male| male|male|female|male"), written(file));
    assertEquals(
        3,
        read(column("Male|male|male|female"), DETECT.withType("x", "categorical"))
            .table()
            .column("x")
            .labels()
            .size());
    assertEquals(
        List.of("male"), read(column("male|male.|male|\uff4dale")).table().column("x").labels());
    TableFile vowels = read(column("hid|hId|hid|hId|hid"));
    assertEquals(List.of("hId", "hid"), vowels.table().column("x").labels());
    assertEquals(List.of(), vowels.warnings());
    assertEquals(3, read(column("AA|Aa|AA|Aa|aa|AA")).table().column("x").labels().size());
  }

  @Test
  void ordinalsKeepTheirOrder() {
    ReadOptions options = DETECT.withType("x", "ordinal:low<mid<high");
    assertEquals(
        Column.of("x", ColumnType.ORDINAL, List.of("low", "mid", "High"), new double[] {2, 0}),
        read(column("High|low"), options).table().column("x"));
    assertRefused(() -> read(column("top|low"), options), "'top'");
    assertThrows(OptionException.class, () -> DETECT.withType("x", "ordinal"));
  }

  @Test
  void identifiersPassThroughButMeasurementsAndManyLabelsDoNot() {
    StringBuilder text = new StringBuilder("patient_id,row,name,code,lipid,year,town,note\n");
    for (int i = 0; i < 600; i++) {
      text.append(
              String.join(
                  ",",
                  "" + 7 * i,
                  "" + i,
                  "N" + i % 500,
                  "c" + i,
                  "" + 3 * i,
                  "" + (1400 + i),
                  "t" + i % 300,
                  "it was seen on day " + i % 400))
          .append('\n');
    }
    String types =
        read(text.toString()).table().columns().stream()
            .map(c -> c.type().name().substring(0, 1))
            .collect(Collectors.joining());
    assertEquals("IIIINNCI", types);
  }

  @Test
  void aStrayIsNamedAndNeverOverwritten() {
    String cells = "1|2|oops|4|5|Inf|7|8||10";
    TableFile file = read(column(cells));
    assertEquals(
        Column.numeric("x", 1, 2, HOLE, 4, 5, HOLE, 7, 8, HOLE, 10), file.table().column("x"));
    assertWarns(file, "'x'", "'oops' in row 3", "'Inf' in row 6");
    assertArrayEquals(new int[] {8}, file.holes().rows(1));
    assertEquals(column(cells.replace("||", "|1|")), written(file));
  }

  @Test
  void anotherCurrencyOrDecimalMarkIsAStray() {
    assertWarns(read(column("$1|$2|€3|$4")), "'€3' in row 3");
    assertWarns(read(column("1.5|2.5|3,5|4.5")), "'3,5' in row 3");
  }

  @Test
  void aLikelyMissingCodeIsNamedButNotAssumed() {
    String text = column("31.5|-999.0|45.0|52.5");
    assertEquals(-999, read(text).table().value(1, 1));
    assertWarns(read(text), "--missing-in x=-999");
    assertArrayEquals(
        new int[] {1}, read(text, DETECT.withMissing(List.of("-999"))).holes().rows(1));
    assertEquals(List.of(), read(column("31|99|85|52|-9|-20")).warnings());
  }

  @Test
  void aMarkerThatLooksLikeALabelIsNamed() {
    String text = column("DE|NA|FR|DE|");
    assertWarns(read(text), "'NA'", "--missing ''");
    assertEquals(
        List.of("DE", "FR", "NA"),
        read(text, DETECT.withMissing(List.of(""))).table().column("x").labels());
    assertEquals(List.of(), read(column("male|NA|female|n/a|Null|?|.|#N/A|nan")).warnings());
  }

  @Test
  void aSecondFileIsTypedAsInTraining() {
    TableFile training =
        read("lot,price,day,sex\n007,$1.50,01/13/1970,male\n12,$2.00,01/14/1970,female\n");
    TableFile file = read("extra,sex,day,price,lot\n5,,01/02/1970,,12\n", DETECT.like(training));
    assertArrayEquals(new double[] {0, HOLE, 86_400, HOLE, 1}, file.table().row(0));
    Table filled = Texts.filled(Texts.filled(file.table(), "sex", 1), "price", 3);
    assertEquals(
        "extra,sex,day,price,lot\n5,male,01/02/1970,$3.00,12\n",
        new String(Texts.bytes(file, filled), StandardCharsets.UTF_8));
    TableFile other = read("lot;price;day;sex\n99;$1,25;13.01.1970;Male\n", DETECT.like(training));
    assertArrayEquals(new double[] {2, 1.25, 12 * 86_400, 1}, other.table().row(0));
  }
}
