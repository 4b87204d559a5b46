package io.putback.all;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.workflow.SavedModel;
import io.putback.workflow.recipe.Recipe;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A checksum stops accidents, so these files get a right one. The tests run in a small heap. */
class ModelFuzzTest {
  private static final Catalogue CATALOGUE = Catalogue.load();
  private static final Context CONTEXT = Context.seeded(0).withThreads(1).silent();

  private static byte[] model(String method) {
    Random random = new Random(1);
    Table table =
        Table.of(
            Column.numeric("x", random.doubles(25).toArray()),
            Column.numeric(
                "y", random.doubles(25).map(value -> value < 0.2 ? Double.NaN : value).toArray()));
    Recipe recipe = Recipe.of(method);
    return SavedModel.of(recipe, recipe.pipeline(CATALOGUE).train(table, CONTEXT), CONTEXT)
        .toBytes();
  }

  /** The file with its manifest (0) or its state (1) changed. */
  private static byte[] forged(byte[] file, int part, UnaryOperator<byte[]> change)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CRC32C sum = new CRC32C();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(file));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(1);
      for (int entry = 0; entry < 3; entry++) {
        out.putNextEntry(new ZipEntry(in.getNextEntry().getName()));
        byte[] content = entry == part ? change.apply(in.readAllBytes()) : in.readAllBytes();
        out.write(
            entry == 2
                ? "%08x\n".formatted(sum.getValue()).getBytes(StandardCharsets.US_ASCII)
                : content);
        sum.update(content);
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"em", "knn", "forest:trees=2", "mixture:members=1", "softimpute", "chained"})
  void aForgedFileLoadsOrIsRefusedInASentence(String method) throws IOException {
    byte[] whole = model(method);
    assertEquals(
        method,
        SavedModel.read(forged(whole, 0, same -> same), CATALOGUE, CONTEXT).recipe().method());
    Random random = new Random(2);
    int refused = 0;
    for (int trial = 0; trial < 250; trial++) {
      byte[] file =
          forged(
              whole,
              trial % 5 == 0 ? 0 : 1,
              bytes -> {
                for (int change = 0; change < 3; change++) {
                  bytes[
                          random.nextInt(
                              random.nextBoolean() ? Math.min(3000, bytes.length) : bytes.length)] =
                      (byte) (random.nextBoolean() ? 127 : random.nextInt(256));
                }
                return bytes;
              });
      try {
        assertTrue(SavedModel.read(file, CATALOGUE, CONTEXT).toBytes().length > 0);
      } catch (DataException e) {
        refused++;
      }
    }
    assertTrue(refused > 100, refused + " were refused");
  }

  @ParameterizedTest
  @CsvSource({
    "'\"format\": ?[0-9]+', '\"format\": 3', later release",
    "'\"stateBytes\": ?\\d+', '\"stateBytes\": 2000000000', size",
    "'\"em\"', '\"absent\"', not installed"
  })
  void aLaterFormatAFalseSizeAndAnAbsentPluginAreNamed(String typed, String forgery, String cause)
      throws IOException {
    byte[] file =
        forged(
            model("em"),
            0,
            json ->
                new String(json, StandardCharsets.UTF_8)
                    .replaceAll(typed, forgery)
                    .getBytes(StandardCharsets.UTF_8));
    String message =
        assertThrows(DataException.class, () -> SavedModel.read(file, CATALOGUE, CONTEXT))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }
}
