package io.putback.formats;

import static io.putback.formats.Texts.DETECT;
import static io.putback.formats.Texts.HOLE;
import static io.putback.formats.Texts.read;
import static io.putback.formats.Texts.setAside;
import static io.putback.formats.Texts.written;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.putback.api.DataException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Seeded tables of many shapes, bare and wrapped in what real exports add. */
class WrappedTablesTest {
  private static final int TABLES = Integer.getInteger("tables", 250);
  private static final List<String> TITLES =
      List.of(
          "Tabelle 3: Bevölkerung nach Kreisen",
          "Enquête annuelle",
          "Sales, by shop",
          "人口統計",
          "Exported: 2024-01-05",
          "Väestö");
  private static final List<String> NOTES =
      List.of(
          "Source: national accounts",
          "* provisional",
          "1) Vorläufige Ergebnisse.",
          "Les données sont arrondies à la dizaine, sauf mention contraire.",
          "© Amt, 2024",
          "注：四捨五入",
          "See https://example.org/notes",
          "(a) Break in series");
  private static final List<String> TOTALS =
      List.of("Kokku", "Viso", "Samtals", "Σύνολο", "All", "Jumla", "Tổng");

  /** A table's cells, in which NaN is a hole; the stub names the rows and has none. */
  private record Generated(List<String> stub, double[][] numbers, int[] decimals, char delimiter) {
    static Generated of(RandomGenerator random, boolean awkward) {
      int rows = awkward ? 3 + (int) Math.pow(200, random.nextDouble()) : random.nextInt(12, 60);
      int kind = random.nextInt(awkward ? 5 : 4);
      int labels = random.nextInt(2, awkward ? 12 : 4);
      List<String> stub = new ArrayList<>();
      for (int row = 0; row < rows; row++) {
        String name = "" + (char) ('A' + row % 26) + (char) ('a' + row / 26) + "ville";
        stub.add(
            List.of(
                    "g" + (char) ('a' + random.nextInt(labels)),
                    name,
                    "" + (1950 + row),
                    "P" + (100 + row),
                    "" + random.nextInt(9))
                .get(kind));
      }
      double[][] numbers = new double[random.nextInt(awkward ? 1 : 2, 7)][rows];
      int[] decimals = random.ints(numbers.length, 0, 3).toArray();
      double missing = random.nextDouble(awkward ? 0.4 : 0.15);
      for (int j = 0; j < numbers.length; j++) {
        int shape = random.nextInt(awkward ? 7 : 2);
        decimals[j] = shape > 3 ? 0 : decimals[j];
        for (int row = 0; row < rows; row++) {
          double value =
              switch (shape) {
                case 0 -> 50 + 10 * random.nextGaussian();
                case 1 -> random.nextDouble(1000);
                case 2 -> Math.exp(3 + 1.5 * random.nextGaussian());
                case 3 -> random.nextGaussian();
                case 4 -> random.nextInt(1, 6);
                case 5 -> random.nextInt(4) == 0 ? random.nextInt(4) : 0;
                default -> row + 1;
              };
          double scale = Math.pow(10, decimals[j]);
          numbers[j][row] =
              random.nextDouble() < missing && (awkward || j > 0)
                  ? HOLE
                  : Math.rint(value * scale) / scale;
        }
      }
      return new Generated(stub, numbers, decimals, ",;\t".charAt(random.nextInt(3)));
    }

    String line(String name, IntToDoubleFunction values) {
      StringBuilder line = new StringBuilder(name);
      for (int j = 0; j < numbers.length; j++) {
        double value = values.applyAsDouble(j);
        String cell =
            Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%." + decimals[j] + "f", value);
        line.append(delimiter).append(delimiter == ';' ? cell.replace('.', ',') : cell);
      }
      return line + "\n";
    }

    String header() {
      return IntStream.range(0, numbers.length)
          .mapToObj(j -> delimiter + "v" + j)
          .collect(Collectors.joining("", "key", "\n"));
    }

    String rows(int from, int to) {
      return IntStream.range(from, to)
          .mapToObj(row -> line(stub.get(row), j -> numbers[j][row]))
          .collect(Collectors.joining());
    }

    String total(String name, int from, int to) {
      return line(name, j -> Arrays.stream(numbers[j], from, to).filter(Double::isFinite).sum());
    }

    /** A line of text, as a spreadsheet or an editor would save it. */
    String text(String text, boolean padded) {
      String cell = padded && text.indexOf(delimiter) >= 0 ? '"' + text + '"' : text;
      return cell + (padded ? String.valueOf(delimiter).repeat(numbers.length) : "") + "\n";
    }
  }

  private static String any(List<String> texts, RandomGenerator random) {
    return texts.get(random.nextInt(texts.size()));
  }

  private static String wrapped(Generated table, RandomGenerator random) {
    boolean padded = random.nextBoolean();
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(4); i > 0; i--) {
      text.append(table.text(any(TITLES, random), padded))
          .append(random.nextInt(3) == 0 ? table.text("", padded) : "");
    }
    text.append(table.header());
    if (random.nextInt(4) == 0) {
      text.append(table.text("", true).replace("\n", "kg\n"));
    }
    int rows = table.stub.size();
    int totals = random.nextInt(5);
    String name = any(TOTALS, random);
    text.append(totals == 1 ? table.total(name, 0, rows) : "");
    for (int from = 0, to; from < rows; from = to) {
      to = totals < 3 || rows - from < 8 ? rows : from + random.nextInt(3, 6);
      text.append(table.rows(from, to))
          .append(totals >= 3 ? table.total(name + " " + table.stub.get(from), from, to) : "");
    }
    text.append(totals == 2 || totals == 3 ? table.total(any(TOTALS, random), 0, rows) : "");
    for (int i = random.nextInt(4); i > 0; i--) {
      text.append(random.nextInt(3) == 0 ? table.text("", padded) : "")
          .append(table.text(any(NOTES, random), padded));
    }
    return text.toString();
  }

  @Test
  void aWrappedTableIsTheBareOneAndGetsItsFills() {
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < TABLES; seed++) {
      RandomGenerator random = new SplittableRandom(seed);
      Generated table = Generated.of(random, false);
      String bare = table.header() + table.rows(0, table.stub.size());
      String text = wrapped(table, random);
      try {
        TableFile file = read(text);
        assertEquals(read(bare).table(), file.table(), setAside(file));
        List<String> before = bare.lines().toList();
        List<String> after = written(read(bare)).lines().toList();
        assertEquals(
            text.lines()
                .map(line -> before.contains(line) ? after.get(before.indexOf(line)) : line)
                .toList(),
            written(file).lines().toList());
      } catch (AssertionError | DataException e) {
        wrong.add("seed " + seed + ": " + e.getMessage() + "\n" + text);
      }
    }
    assertEquals(List.of(), wrong);
  }

  @Test
  void noRowOfABareTableIsSetAside() {
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < 2 * TABLES; seed++) {
      Generated table = Generated.of(new SplittableRandom(seed), true);
      String text = table.header() + table.rows(0, table.stub.size());
      TableFile file = read(text);
      if (file.table().rowCount() != table.stub.size()) {
        wrong.add(
            "seed " + seed + ": " + setAside(file) + "\n" + (text.length() < 600 ? text : ""));
      }
    }
    assertEquals(List.of(), wrong);
  }

  @Test
  void aFileThatIsStreamedLosesTheSameTotals() {
    RandomGenerator random = new SplittableRandom(1);
    double[][] numbers = new double[2][600];
    Arrays.setAll(numbers[0], row -> random.nextInt(1000));
    Arrays.setAll(numbers[1], row -> row % 7 == 3 ? HOLE : random.nextInt(1000));
    Generated table =
        new Generated(
            IntStream.range(0, 600).mapToObj(row -> "g" + row % 3).toList(),
            numbers,
            new int[2],
            ',');
    for (int group : new int[] {10, 600}) {
      StringBuilder text = new StringBuilder(table.header());
      for (int from = 0; from < 600; from += group) {
        text.append(table.rows(from, from + group))
            .append(group < 600 ? table.total("Viso", from, from + group) : "");
      }
      text.append(table.total("Kokku", 0, 600)).append("Source: us\n");
      TableFile whole = read(text.toString());
      assertEquals(600, whole.table().rowCount());
      int[] rows = {0};
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      TableStream.of(
              new ByteArrayInputStream(text.toString().getBytes(UTF_8)),
              "in.csv",
              DETECT.like(whole))
          .withBlockSize(2048)
          .fill(
              (chunk, first) -> {
                rows[0] += chunk.table().rowCount();
                return Texts.filled(chunk.table(), "v1", 5);
              },
              out);
      assertEquals(600, rows[0]);
      assertArrayEquals(
          Texts.bytes(whole, Texts.filled(whole.table(), "v1", 5)), out.toByteArray());
    }
  }
}
