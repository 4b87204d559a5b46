package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.column;
import static io.putback.formats.Texts.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  private static double seconds(LocalDateTime moment) {
    return (double) moment.toEpochSecond(ZoneOffset.UTC);
  }

  /** The fill is Sunday, 5 February 2023, in the fifth week of its year. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "Jan-24|Mar-24 => 2024-01-01T00:00 => Feb-23",
        "Mrz 24|Okt 24 => 2024-03-01T00:00 => Feb 23",
        "janv.-24|mars-24|avr.-24 => 2024-01-01T00:00 => févr.-23",
        "2024 JAN|2024 MAR => 2024-01-01T00:00 => 2023 FEB",
        "2024M01|2024M11 => 2024-01-01T00:00 => 2023M02",
        "Mon 3 Feb 2025|Tue 4 Mar 2025 => 2025-02-03T00:00 => Sun 5 Feb 2023",
        "Monday, March 3rd, 2025|Friday, April 11th, 2025 => 2025-03-03T00:00 => Sunday, February 5th, 2023",
        "2025-02-03 (Mon)|2025-02-04 (Tue) => 2025-02-03T00:00 => 2023-02-05 (Sun)",
        "Mo., 03.02.2025|Di., 25.02.2025 => 2025-02-03T00:00 => So., 05.02.2023",
        "Mon, 03 Mar 2025 09:30:00 GMT|Tue, 04 Mar 2025 19:30:00 GMT => 2025-03-03T09:30 => Sun, 05 Feb 2023 00:00:00 GMT",
        "Mon Mar 03 09:30:00 UTC 2025|Tue Mar 04 09:30:00 UTC 2025 => 2025-03-03T09:30 => Sun Feb 05 00:00:00 UTC 2023",
        "1er mars 2024|7 août 2024 => 2024-03-01T00:00 => 5 février 2023",
        "3. März 2024|7. Oktober 2024 => 2024-03-03T00:00 => 5. Februar 2023",
        "3 de marzo de 2024|7 de enero de 2024 => 2024-03-03T00:00 => 5 de febrero de 2023",
        "3 listopada 2024|7 stycznia 2024 => 2024-11-03T00:00 => 5 lutego 2023",
        "3. listopada 2024.|7. siječnja 2024. => 2024-10-03T00:00 => 5. veljače 2023.",
        "2024年3月3日|2024年11月20日 => 2024-03-03T00:00 => 2023年2月5日",
        "2024-Q2|2024-Q4 => 2024-04-01T00:00 => 2023-Q1",
        "Q3 2024|Q4 2024 => 2024-07-01T00:00 => Q1 2023",
        "4Q24|1Q25 => 2024-10-01T00:00 => 1Q23",
        "2. Quartal 2024|3. Quartal 2024 => 2024-04-01T00:00 => 1. Quartal 2023",
        "2024-S2|2025-S1 => 2024-07-01T00:00 => 2023-S1",
        "2020W53|2021W01 => 2020-12-28T00:00 => 2023W06",
        "2025-W01-2|2025-W10-7 => 2024-12-31T00:00 => 2023-W05-7",
        "KW 5/2024|KW 12/2024 => 2024-01-29T00:00 => KW 6/2023",
        "03OCT2024:09:30:00|04JAN2024:10:15:00 => 2024-10-03T09:30 => 05FEB2023:00:00:00",
        "03OCT24:09:30|04JAN24:10:15 => 2024-10-03T09:30 => 05FEB23:00:00"
      })
  void aDateIsReadAndFilledInItsOwnSpelling(String cells, LocalDateTime first, String fill) {
    TableFile file = read(column(cells + "|"));
    assertEquals(seconds(first), file.table().value(0, 1));
    assertEquals(fill, file.spell(1, seconds(LocalDateTime.of(2023, 2, 5, 0, 0))));
    assertEquals(List.of(), file.warnings());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "en-GB", "en-US", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "pl", "cs", "hu",
        "ro", "tr", "el", "ru"
      })
  void whatTheJdkWritesIsReadAndWrittenAlike(String language) {
    for (FormatStyle style : List.of(FormatStyle.FULL, FormatStyle.LONG)) {
      DateTimeFormatter format =
          DateTimeFormatter.ofLocalizedDate(style).withLocale(Locale.forLanguageTag(language));
      List<LocalDateTime> days =
          IntStream.range(0, 12)
              .mapToObj(i -> LocalDateTime.of(2024, 1, 3, 0, 0).plusDays(30L * i))
              .toList();
      TableFile file =
          read(column(days.stream().limit(5).map(format::format).collect(Collectors.joining("|"))));
      assertEquals(seconds(days.get(4)), file.table().value(4, 1), format.format(days.get(4)));
      for (LocalDateTime day : days) {
        assertEquals(format.format(day), file.spell(1, seconds(day)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Jan-24|Jan-25|Jan-26",
        "Lot-12|Set-13|Box-14",
        "Q1|Q2|Q3",
        "Mon|Tue|Wed",
        "T1-12|T2-13",
        "2024-S3|2024-S4",
        "Mar 2024 (a)|Apr 2024 (b)"
      })
  void whatOnlyLooksLikeADateIsALabel(String cells) {
    assertEquals(ColumnType.CATEGORICAL, read(column(cells)).table().column(1).type());
  }

  @Test
  void aDurationRunsPastADayAndATimeOfDayWraps() {
    TableFile file =
        read(
            "length,wait,bedtime\n25:10:00,1 days 02:00:00,22:50\n3:25:00,0 days 00:30:00,00:45\n");
    assertArrayEquals(new double[] {90_600, 93_600, 82_200}, file.table().row(0));
    assertEquals("127:00:05", file.spell(0, 457_205));
    assertEquals("2 days 01:00:00", file.spell(1, 176_400));
    assertEquals(
        List.of(0.0, 0.0, 86_400.0), file.table().columns().stream().map(Column::period).toList());
    assertEquals("23:50", file.spell(2, -600));
    assertEquals("00:00", file.spell(2, 86_390));
  }

  @Test
  void aSecondFileIsReadInTheLanguageOfTheFirst() {
    TableFile training = read(column("mars 2024|août 2024"));
    assertEquals(
        31 * 86_400, read(column("février 1970"), DETECT.like(training)).table().value(0, 1));
  }
}
