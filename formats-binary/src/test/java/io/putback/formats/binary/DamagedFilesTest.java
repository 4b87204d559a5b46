package io.putback.formats.binary;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.DataException;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The module's tests run in a small heap. */
class DamagedFilesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "visits-13.dta",
        "visits-14.dta",
        "visits-none.sav",
        "visits-byte.sav",
        "visits.zsav",
        "visits.sas7bdat"
      })
  void aDamagedFileIsRefusedInASentenceOrReadAndWritten(String name, @TempDir Path folder)
      throws IOException {
    byte[] whole = Files.readAllBytes(HavenFilesTest.HAVEN.resolve(name));
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bytes =
          Arrays.copyOf(
              whole, trial % 5 == 0 ? 40 + random.nextInt(whole.length - 40) : whole.length);
      for (int change = trial % 5; change > 0; change--) {
        bytes[random.nextInt(random.nextBoolean() ? 600 : bytes.length)] =
            (byte) (random.nextBoolean() ? 127 : random.nextInt(256));
      }
      try {
        TableFile file =
            TableFile.read(new ByteArrayInputStream(bytes), name, ReadOptions.defaults());
        assertTrue(trial % 5 != 0, "a file cut to " + bytes.length + " bytes was read");
        file.write(
            HavenFilesTest.filled(file.table()),
            folder.resolve(name.endsWith("sav") ? "a.sav" : "a.dta"));
      } catch (DataException e) {
        assertFalse(e.getCause() instanceof OutOfMemoryError, "trial " + trial);
        refused++;
      }
    }
    assertTrue(refused >= 80 && refused < 400, refused + " were refused");
  }
}
