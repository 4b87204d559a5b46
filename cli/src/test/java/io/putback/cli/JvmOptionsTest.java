package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class JvmOptionsTest {
  /** A hot loop that was moved or renamed would silently lose the optimising compiler. */
  @Test
  void everyClassOrPackageThatIsNamedAsHotExists() throws IOException {
    List<String> named =
        Pattern.compile("io/putback/[^.]+")
            .matcher(Files.readString(Path.of("src/dist/lib/brief.options")))
            .results()
            .map(found -> found.group().replace("*", "package-info") + ".class")
            .toList();
    assertFalse(named.isEmpty());
    for (String file : named) {
      assertNotNull(ClassLoader.getSystemResource(file), file);
    }
  }
}
