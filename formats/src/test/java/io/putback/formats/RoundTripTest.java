package io.putback.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.PlainNumber;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Seeded properties over random tables in random dialects. */
class RoundTripTest {
  private static final List<String> LABELS =
      List.of("red", "grün", "a b", "x,y", "p;q", "say \"hi\"", "two\nlines", "=1+1", "t|u");

  /**
   * A file with holes, the same file with the first row's cells in them, and the numbers that it
   * holds.
   */
  private record Sample(byte[] holed, byte[] filled, double[][] numbers) {}

  private static <T> T pick(List<T> choices, RandomGenerator random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Sample sample(RandomGenerator random, int rows) {
    String delimiter = pick(List.of(",", ";", "\t", "|"), random);
    String lineEnd = pick(List.of("\n", "\r\n", "\r"), random);
    String padding = pick(List.of("", "", " "), random);
    String marker = pick(List.of("", "NA", "?"), random);
    Charset charset =
        Charset.forName(pick(List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"), random));
    boolean comma = random.nextBoolean();
    boolean quoteAll = random.nextInt(4) == 0;
    int[] kinds = random.ints(2 + random.nextInt(5), 0, 4).toArray();
    kinds[0] = 0;
    double[][] numbers = new double[rows][kinds.length];
    String top =
        pick(List.of("", "", "A title" + lineEnd + lineEnd), random)
            + IntStream.range(0, kinds.length)
                .mapToObj(j -> "ü" + j)
                .collect(Collectors.joining(delimiter));
    StringBuilder holed = new StringBuilder(top);
    StringBuilder filled = new StringBuilder(top);
    String[] first = new String[kinds.length];
    for (int row = 0; row < rows; row++) {
      for (int j = 0; j < kinds.length; j++) {
        int cents = random.nextInt(-50_000, 50_000) | 1;
        String text =
            switch (kinds[j]) {
              case 0 -> String.valueOf(cents);
              case 1 ->
                  BigDecimal.valueOf(cents, 2).toPlainString().replace('.', comma ? ',' : '.');
              case 2 -> LocalDate.ofEpochDay(cents).toString();
              default -> row == 0 ? "red" : pick(LABELS, random);
            };
        boolean quoted =
            quoteAll || text.contains(delimiter) || text.contains("\"") || text.contains("\n");
        String cell = quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
        first[j] = row == 0 ? cell : first[j];
        boolean hole = row > 0 && j > 0 && random.nextInt(4) == 0;
        numbers[row][j] =
            hole
                ? Double.NaN
                : kinds[j] == 0
                    ? cents
                    : kinds[j] == 1 ? cents / 100.0 : kinds[j] == 2 ? cents * 86_400.0 : 0;
        String before =
            j > 0 ? delimiter + padding : random.nextInt(20) == 0 ? lineEnd + lineEnd : lineEnd;
        holed.append(before).append(hole ? marker : cell);
        filled.append(before).append(hole ? first[j] : cell);
      }
    }
    String end = lineEnd.repeat(random.nextInt(3));
    return new Sample((holed + end).getBytes(charset), (filled + end).getBytes(charset), numbers);
  }

  @Test
  void anyTableInAnyDialectComesBackByteForByteOutsideItsHoles() {
    for (int seed = 0; seed < 400; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      Sample sample = sample(random, 8 + random.nextInt(20));
      TableFile file = Texts.read(sample.holed, Texts.DETECT);
      Table table = file.table();
      for (int row = 0; row < sample.numbers.length; row++) {
        for (int j = 0; j < sample.numbers[row].length; j++) {
          double value =
              table.column(j).hasLabels() ? 0 * table.value(row, j) : table.value(row, j);
          assertEquals(sample.numbers[row][j], value, "seed " + seed);
        }
      }
      assertArrayEquals(sample.holed, Texts.bytes(file, table), "seed " + seed);
      assertArrayEquals(sample.filled, Texts.bytes(file, Texts.filled(table)), "seed " + seed);
    }
  }

  @Test
  void chunksGiveTheBytesOfTheWholeFile() {
    for (int seed = 0; seed < 40; seed++) {
      Sample sample = sample(new SplittableRandom(seed), 600);
      TableFile training = Texts.read(sample.holed, Texts.DETECT);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      List<Long> starts = new ArrayList<>(List.of(0L));
      TableStream.of(new ByteArrayInputStream(sample.holed), "in.csv", Texts.DETECT.like(training))
          .withBlockSize(1000)
          .fill(
              (chunk, firstRow) -> {
                assertEquals(starts.get(starts.size() - 1), firstRow);
                starts.add(firstRow + chunk.table().rowCount());
                Table filled = chunk.table();
                for (Column column : training.table().columns()) {
                  filled = Texts.filled(filled, column.name(), column.value(0));
                }
                return filled;
              },
              out);
      assertTrue(starts.size() > 4);
      assertArrayEquals(sample.filled, out.toByteArray(), "seed " + seed);
    }
  }

  @Test
  void theScannerAgreesWithFastCsv() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder text = new StringBuilder();
      for (int field = random.nextInt(12); field >= 0; field--) {
        boolean quoted = random.nextBoolean();
        List<String> pieces =
            quoted
                ? List.of("a", ",", "\"\"", "\n", "\r\n", "\r", " ", "é")
                : List.of("a", "1", "b\"", "c d", "é");
        String cell =
            IntStream.range(0, random.nextInt(4))
                .mapToObj(i -> pick(pieces, random))
                .collect(Collectors.joining());
        text.append(quoted ? '"' + cell + '"' : cell)
            .append(
                pick(
                    field == 0 ? List.of("", "\n") : List.of(",", ",", "\n", "\r\n", "\r"),
                    random));
      }
      byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
      Records records = new Records(new TextBlock(bytes, bytes.length, 1, 0, false), ',', "in.csv");
      for (CsvRecord expected :
          CsvReader.builder()
              .skipEmptyLines(false)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .ofCsvRecord(text.toString())) {
        assertTrue(records.next());
        records.check();
        assertEquals(
            expected.getFields(),
            IntStream.range(0, records.count())
                .mapToObj(i -> records.text(i, Encoding.UTF_8))
                .toList());
        assertEquals(expected.getStartingLineNumber(), records.line());
      }
      assertFalse(records.next());
    }
  }

  @Test
  void theNumberParserAgreesWithTheJdk() {
    RandomGenerator random = new SplittableRandom(2);
    for (int trial = 0; trial < 100_000; trial++) {
      BigDecimal number =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), 1 + random.nextInt(24));
      String text = number.toPlainString() + (trial % 5 == 0 ? "e" + random.nextInt(-40, 40) : "");
      byte[] bytes = text.getBytes(StandardCharsets.US_ASCII);
      assertEquals(Double.parseDouble(text), new PlainNumber().parse(bytes, 0, bytes.length), text);
    }
  }

  @Test
  void shortCellsAreParsedAsByTheLoop() {
    RandomGenerator random = new SplittableRandom(4);
    byte[] alphabet = "00112345678999..,--e/: \u00e9".getBytes(StandardCharsets.UTF_8);
    PlainNumber fast = new PlainNumber();
    PlainNumber plain = new PlainNumber();
    byte[] bytes = new byte[16];
    for (int trial = 0; trial < 300_000; trial++) {
      for (int i = 0; i < 9; i++) {
        bytes[i] = alphabet[random.nextInt(alphabet.length)];
      }
      int length = random.nextInt(10);
      double expected = plain.parseAny(bytes, 0, length);
      assertEquals(expected, fast.parse(bytes, 0, length));
      if (!Double.isNaN(expected)) {
        assertEquals(
            List.of(plain.mark, plain.decimals, plain.ambiguous, plain.exponent),
            List.of(fast.mark, fast.decimals, fast.ambiguous, fast.exponent));
      }
    }
  }

  @Test
  void writtenNumbersAgreeWithBigDecimalAndLoseNothing() {
    RandomGenerator random = new SplittableRandom(3);
    for (int trial = 0; trial < 20_000; trial++) {
      int decimals = random.nextInt(9);
      BigDecimal number = BigDecimal.valueOf(random.nextLong() >> random.nextInt(15, 64), decimals);
      NumberSpelling fixed =
          new NumberSpelling('.', "", decimals, decimals, "", NumberSpelling.Affixes.NONE);
      assertEquals(number.toPlainString(), fixed.write(Double.parseDouble(number.toString())));
      double any = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
      assertEquals(any, Double.parseDouble(fixed.write(any)));
    }
  }
}
