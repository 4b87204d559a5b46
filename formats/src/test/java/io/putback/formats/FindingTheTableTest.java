package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.assertRefused;
import static io.putback.formats.Texts.assertWarns;
import static io.putback.formats.Texts.read;
import static io.putback.formats.Texts.sample;
import static io.putback.formats.Texts.setAside;
import static io.putback.formats.Texts.written;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.putback.api.Column;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the texts here, '|' ends a line. */
class FindingTheTableTest {
  private static TableFile lines(String text, ReadOptions options) {
    return read(text.replace("|", "\n") + "\n", options);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "margin.csv => 6 total => 1",
        "total-then-source.csv => 6 total, 7 note => 1",
        "subtotals.csv => 5 total, 9 total, 10 total => 1",
        "footnotes.csv => 6 note, 7 note, 8 note => 1",
        "part-units-row.csv => 2 header => 1",
        "note-after-gap.csv => 6 note => 1",
        "three-headers.csv => 2 header, 3 header => 2",
        "flagged.tsv => `` => 2",
        "stars.csv => `` => 2",
        "spaces.txt => `` => 2",
        "dates.csv => `` => 8"
      })
  void onlyTheHolesOfAnAwkwardFileChange(String name, String aside, int holes) {
    TableFile file = read(sample(name), DETECT);
    assertEquals(aside, setAside(file));
    assertEquals(holes, file.holes().count());
    String cells = "[,\t\n" + (name.endsWith("txt") ? " ]" : "]");
    String[] before = new String(sample(name), UTF_8).split(cells, -1);
    String[] after = written(file).split(cells, -1);
    assertEquals(before.length, after.length);
    assertEquals(
        holes, IntStream.range(0, before.length).filter(i -> !before[i].equals(after[i])).count());
    if (aside.contains("total")) {
      assertEquals(12, file.table().column(file.table().columnCount() - 1).mean());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        // Totals, in words that no list has.
        "g,n|a,10|b,|a,12|b,14|Kokku,36 => 6 total",
        "g,n,w|Viso,47,5.3|a,10,1.1|b,,2.0|a,12,1.5|b,25,0.7 => 2 total",
        "year,n|2020,10|2021,|2022,12|2023,14|Samtals,36 => 6 total",
        "g,n,w|a,10,1.5|b,,2|a,12,3|b,14,4|,36,10.5 => 6 total",
        "land,n,w|Ada,812,17|Bel,345,|Cor,1290,55|Mundo,3480,130|Dar,77,20|Eno,956,38 => 5 total",
        "g,n,rate|a,410,1.5|b,,2.1|a,612,3.3|b,914,4|,,|Guztira,1936,2.9 => 7 total",
        "g,n,w|a,10.5,3|b,,7|a,12.1,9|b,14.7,2|Kokku,37.3,21|Keskmine,12.433,5.25|Suurim,14.7,9 => 6 total, 7 total, 8 total",
        "g,n|a,10|b,|a,12|b,14|Mittelwert,12 => 6 total",
        "r,s,n|n,a,10|n,b,12|n,c,14|n,Kokku,36|s,d,11|s,e,|s,f,13|s,Kokku,24|,Kõik,60 => 5 total, 9 total, 10 total",
        "area,n,w|Land,1371,151|Nord,650,70|Ada,210,31|Bel,345,17|Cor,95,22|Sud,721,81|Dar,77,20|Eno,,38|Fal,644,23 => 2 total, 3 total, 7 total",
        "sex,year,n|T,2020,913|T,2021,951|T,2022,1007|m,2020,450|m,2021,|m,2022,501|f,2020,463|f,2021,480|f,2022,506 => 2 total, 3 total, 4 total",
        // A total that counts what its hole hides, or more than the rows shown.
        "g,n|a,10|b,|a,12|b,14|Total,48 => 6 total",
        "g,n|Ada,10|Bel,|Cor,12|Dar,14|Total,480 => 6 total",
        // Notes.
        "g,n,w|a,10,1|b,,2|a,12,3|Quelle: Amt => 5 note",
        "g,n|a,10|b,|a,12|Source: the census, 2021 => 5 note",
        "g,n|a,10|b,|a,12|Figures are rounded, and may not add up, sadly => 5 note",
        "g;n;w|Ada;10;1|Bel;;2|Cor;12;3|______;;|1) Vorläufig.;;|© Amt, 2024;; => 5 note, 6 note, 7 note",
        "g,n,w|a,10,1|b,,2|a,12,3|出典：総務省,, => 5 note",
        "year,n,w|2020,10,1|2021,,2|2022,12,3|Confidential,, => 5 note",
        "g,n,w|Ada,10,1|Bel,:,2|Cor,12,3|,,|Special value,,|:,not available,|b,break in series, => 6 note, 7 note, 8 note",
        "g,n|a,10|b,|a,12|b,11||Exported by,Ann|Rows:,4|Licence,CC BY => 7 note, 8 note, 9 note",
        "n|10|NA|12||Source: us => 6 note",
        "year,n,w|Men,,|2020,10,1|2021,,2|Women,,|2020,12,3|2021,11,4 => 2 header, 5 note",
        "g,n,w|a,10,1|b,,2|a,12,3||Second table|k,v|x,1|y,2 => 6 another table",
        "g,n,w|a,10,1|b,,2|a,12,3|(3 rows) => 5 note",
        "Sales,,|land,n,w|Europe,,|Chad,10,1|Peru,,2|Asia,,|Mali,12,3 => 1 title, 3 note, 6 note",
        // Above the data.
        "g,n,w|--,---,--|a,10,1|b,,2|a,12,3 => 2 header",
        "Sales, by shop, in 2024|g,n|a,10|b,|a,12 => 1 title",
        "Source,Office,|Year,2024,|g,n,w|a,10,1|b,,2|a,12,3 => 1 title, 2 title",
        "Station,Oslo|Height,94|day,temp|1,3.5|2,|3,4.5|4,4.0 => 1 title, 2 title",
        "Title,Index|CDID,ABMI|Unit,m|Release date,14-02-2024|Important notes,|2020,3.5|2021,|2022,4.5 => 2 header, 3 header, 4 header, 5 header",
        "g,n,w|,1000 t,|a,10,1|b,,2|a,12,3 => 2 header",
        "TIMESTAMP,RECORD,T|TS,RN,C|,,Avg|2024-01-01 00:00,0,3.5|2024-01-01 01:00,1,|2024-01-01 02:00,2,4 => 2 header, 3 header",
        "Id,Start,Do you cycle?,Which?,|,,Response,Red,Blue|11,2024-01-05,Yes,Red,|12,2024-01-06,No,,Blue|13,2024-01-06,Yes,Red,Blue|14,2024-01-07,,Red,|15,2024-01-07,No,, => 2 header"
      })
  void whatIsNoDataIsSetAsideAndListed(String text, String aside) {
    TableFile file = lines(text, DETECT);
    assertEquals(aside, setAside(file), file.warnings().toString());
    List<String> before = List.of(text.split("\\|"));
    List<String> after = written(file).lines().toList();
    file.setAside()
        .forEach(
            row -> assertEquals(before.get((int) row.line() - 1), after.get((int) row.line() - 1)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "g,x,y|a,1,2|b,2,4|c,3,6",
        "x,y,z|1,2,3|2,4,6|3,6,9|6,12,",
        "g,n|a,1|b,2|a,3|b,6",
        "firm,sales|Shell,380|BP,|Eni,132|Exxon,410|Total,263",
        "dose,n|a,1|b,1|c,2|d,4|e,8|f,16|g,32|h,64|i,128|j,256|k,512|l,1024",
        "film,year,score|Up,2009,8.3|Heat,1995,|Jaws,1975,8.1|Mission: Impossible,1996,7.1",
        "land,n,w|Chad,10,1|Peru,,2|Mali,12,3|Zimbabwe,,",
        "g,n,w|a,n.d.,n.d.|b,<0.5,2|a,12,3|b,11,4|a,13,5",
        "level,dose,y|low,5,3.1|mid,10,4.4|high,15,5.2|low,5,2.9|mid,10,|high,15,5.9|low,5,3.3|mid,10,4.1|high,15,6",
        "g,n||Ada,10||Bel,||Cor,12||Dar,"
      })
  void rowsThatOnlyLookOddAreData(String text) {
    assertEquals("", setAside(lines(text, DETECT)));
  }

  @Test
  void aDoubtNamesTheOptionThatSettlesIt() {
    String firms = "firm,sales|Shell,380|BP,|Eni,132|Exxon,410|Total,263";
    assertWarns(lines(firms, DETECT), "Line 6 ", "used as data", "--range=-6.");
    assertEquals(4, lines(firms, DETECT.withRange("-6")).table().rowCount());
    assertEquals(List.of(), lines(firms, DETECT.withRange("+6")).warnings());
    String margin = "g,n|a,10|b,|a,12|b,14|All,36|Source: us,";
    assertWarns(lines(margin, DETECT), "Line 6 ", "totals", "--range +6.");
    assertEquals(5, lines(margin, DETECT.withRange("+6")).table().rowCount());
    assertEquals(6, lines(margin, DETECT.withRange("+6:7")).table().rowCount());
    assertWarns(
        lines("land,n,w|Europe,,|Chad,10,1|Peru,,2|Asia,,|Mali,12,3", DETECT), "--range=-2,-5.");
  }

  @Test
  void aRangePicksRowsAndColumnsOfText() {
    String text = "a,b,,k,v|1,2,,x,5|3,,,y,|5,6,,x,7|7,8,,,|9,9,,,|2,1,,,";
    assertEquals(1, lines(text, DETECT).holes().count());
    assertWarns(lines(text, DETECT), "side by side", "--range D1:E4");
    assertEquals(
        text.replace("y,|", "y,5|").replace("|", "\n") + "\n",
        written(lines(text, DETECT.withRange("D1:E4"))));
    TableFile second = lines("g,n,w|a,1,2|b,3,4||k;v|1;2|3;", DETECT.withRange("5:"));
    assertEquals(Table.of(Column.numeric("k", 1, 3), Column.numeric("v", 2, HOLE)), second.table());
    assertEquals("1 outside the range, 2 outside the range, 3 outside the range", setAside(second));
    assertRefused(() -> lines(text, DETECT.withRange("20:30")), "no rows within");
    for (String wrong : List.of("", "5", "9:3", "C1:A3", "1:2,4:5", "+0", "Sales")) {
      assertThrows(OptionException.class, () -> lines(text, DETECT.withRange(wrong)), wrong);
    }
  }

  @Test
  void aLabelThatHeadsItsRowsHoldsForThem() {
    String text = "land,sex,n|Chad,m,10|,f,|Peru,m,12|,f,14";
    TableFile file = lines(text, DETECT);
    assertEquals(
        Column.categorical("land", "Chad", "Chad", "Peru", "Peru"), file.table().column(0));
    assertEquals(text.replace("f,|", "f,10|").replace("|", "\n") + "\n", written(file));
    assertWarns(file, "--type land=categorical");
    assertEquals(3, lines(text, DETECT.withType("land", "categorical")).holes().count());
    assertEquals(3, lines(text.replace("Peru", "Chad"), DETECT).holes().count());
  }

  @Test
  void aRowCutShortIsStillRefused() {
    assertRefused(() -> lines("g,n,w|Ada,10,1|Bel,11,2|Cor,12", DETECT), "line 4", "`range` -4");
    assertEquals(
        2, lines("g,n,w|Ada,10,1|Bel,11,2|Cor,12", DETECT.withRange("-4")).table().rowCount());
  }

  @Test
  void spacesSeparateWordsAndNamesWithCommas() {
    assertEquals(
        List.of("name", "w,kg", "h"),
        lines("name w,kg h|Ada 61 170|Bel NA 182|Cor 70 165", DETECT).table().names());
    assertEquals(
        List.of("name", "w", "h"),
        lines("name w h|Ada,B 61 170|Bel,C NA 182|Cor,D 70 165", DETECT).table().names());
    assertEquals(List.of("w", "h"), lines("w h|61,5 1,7|NA 1,8|70,5 1,6", DETECT).table().names());
    assertEquals(
        List.of("w", "h"),
        lines("Sizes of the first class|w h|61 170|NA 182|70 165", DETECT).table().names());
    assertWarns(
        lines("full name|Ann Lee|Bo Kim|Cy Orr", DETECT), "one column", "--delimiter space");
  }

  @Test
  void cellsAndSetAsideRowsAreFoundByTheirPlaceInTheTable() {
    TableFile file = read(sample("subtotals.csv"), DETECT);
    assertEquals(
        List.of(3, 6, 6), file.setAside().stream().map(TableFile.SetAsideRow::rowsBefore).toList());
    assertArrayEquals(
        new String[][] {{"13", "f"}, {"10", "a"}}, file.typed(new int[] {5, 0}, new int[] {2, 1}));
  }
}
