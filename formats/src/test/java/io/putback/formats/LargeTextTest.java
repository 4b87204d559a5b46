package io.putback.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Column;
import io.putback.api.DataException;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.text.BlockFields;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LargeTextTest {
  private static final String[] ODD = {" ", "\t", "\"", "\r", "\n", ",", "!", "#", "\u00e9", "\1"};

  @Test
  void theQuickSplitFindsTheFieldsOfItsPlainTwinOrDeclines() {
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 4000; trial++) {
      int width = 1 + random.nextInt(5);
      char delimiter = ",\t;!".charAt(random.nextInt(4));
      StringBuilder text = new StringBuilder();
      for (int cell = 0, cells = width * random.nextInt(30); cell < cells; cell++) {
        text.append("abcdefghij", 0, random.nextInt(10));
        text.append((cell + 1) % width > 0 ? "" + delimiter : trial % 2 == 0 ? "\n" : "\r\n");
      }
      for (int odd = random.nextInt(3); odd > 0; odd--) {
        text.insert(random.nextInt(text.length() + 1), ODD[random.nextInt(ODD.length)]);
      }
      byte[] bytes = text.toString().getBytes(UTF_8);
      TextBlock block = new TextBlock(bytes, bytes.length, 1, 40, false);
      BlockFields quick = new BlockFields(width, delimiter);
      if (quick.splitPlain(block)) {
        accepted++;
        Records plain = new Records(block, delimiter, "text");
        int row = 0;
        for (; plain.next(); row++) {
          assertEquals(width, plain.count());
          for (int j = 0; j < width; j++) {
            assertEquals(plain.start(j), quick.start(quick.field(row, j)), text::toString);
            assertEquals(plain.end(j), quick.end(quick.field(row, j)), text::toString);
          }
        }
        assertEquals(row, quick.rows());
      }
    }
    assertTrue(accepted > 1500 && accepted < 3500, accepted + " were accepted");
  }

  @Test
  void shortNumbersAreSpelledAsBigDecimalSpellsThem() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20_000; trial++) {
      int most = random.nextInt(10);
      int fewest = random.nextInt(most + 1);
      BigDecimal exact =
          BigDecimal.valueOf(
              random.nextInt() % (long) Math.pow(10, random.nextInt(11)), random.nextInt(most + 1));
      BigDecimal padded = exact.setScale(Math.max(fewest, exact.stripTrailingZeros().scale()));
      assertEquals(
          padded.toPlainString(),
          new NumberSpelling('.', "", fewest, most, "", NumberSpelling.Affixes.NONE)
              .write(exact.doubleValue()));
    }
    assertEquals("0", NumberSpelling.PLAIN.write(-0.0));
  }

  @Test
  void manyBlocksAreReadAndWrittenAlikeOnAnyThreads() {
    Random random = new Random(3);
    StringBuilder holed = new StringBuilder("x,kind,y\n");
    StringBuilder whole = new StringBuilder(holed);
    for (int row = 0; row < 300_000; row++) {
      String kind = row == 100_000 ? "\"a, b\"" : random.nextBoolean() ? "light red" : "blue";
      boolean hole = random.nextInt(4) == 0;
      String rest =
          "," + kind + "," + random.nextInt(50) + (row == 200_000 ? "\nx,kind,y\n" : "\n");
      String x = hole ? "-1.5" : random.nextInt(50) + ".5";
      holed.append(hole ? "" : x).append(rest);
      whole.append(x).append(rest);
    }
    for (int threads : new int[] {1, 3}) {
      TableFile file = read(holed.toString(), threads);
      Column x = file.table().column("x");
      double[] filled =
          Arrays.stream(x.values()).map(value -> Double.isNaN(value) ? -1.5 : value).toArray();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      file.write(file.table().with(x.withValues(filled)), out);

      assertEquals(-1, Arrays.mismatch(out.toByteArray(), whole.toString().getBytes(UTF_8)));
      assertEquals("a, b", file.table().column("kind").label(100_000));
      assertEquals(1, file.warnings().size());
      assertTrue(file.warnings().get(0).startsWith("Line 200003 of big.csv repeats"));
    }
  }

  @Test
  void theFirstRaggedRowIsNamedOnAnyThreads() {
    String rows = "10.5,20.5,30.5\n".repeat(80_000);
    String text = "a,b,c\n" + rows + "1,2\n" + rows + "1,2\n" + rows;
    String message = assertThrows(DataException.class, () -> read(text, 4)).getMessage();
    assertTrue(message.startsWith("The row on line 80002 "), message);
  }

  private static TableFile read(String text, int threads) {
    return TableFile.read(
        new ByteArrayInputStream(text.getBytes(UTF_8)),
        "big.csv",
        ReadOptions.defaults().withThreads(threads));
  }
}
