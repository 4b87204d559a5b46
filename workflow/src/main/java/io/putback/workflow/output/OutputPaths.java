package io.putback.workflow.output;

import io.putback.api.OptionException;
import io.putback.formats.output.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the files that a job will write, before the work that would be lost. */
public final class OutputPaths {
  private final Map<Path, String> taken = new HashMap<>();

  /** Marks a file as one that must not be overwritten. */
  public OutputPaths reads(String role, @Nullable Path file) {
    if (file != null && Files.isRegularFile(file)) {
      taken.putIfAbsent(real(file), role);
    }
    return this;
  }

  /** Requires a file to be writable, and none of those named so far. */
  public OutputPaths writes(String option, @Nullable Path file) {
    if (file != null) {
      AtomicFile.check(file);
      String other =
          Files.exists(file) && !Files.isRegularFile(file) ? null : taken.put(real(file), option);
      if (other != null) {
        throw new OptionException(
            option
                + " "
                + file
                + " would overwrite the file of "
                + other
                + "; give it another name.");
      }
    }
    return this;
  }

  public static boolean same(Path first, Path second) {
    return real(first).equals(real(second));
  }

  /** Writes a text, whole or not at all. */
  public static void write(Path file, String text) {
    AtomicFile.write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** The one name that all paths to a file share. */
  public static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException notYetThere) {
      return file.toAbsolutePath().normalize();
    }
  }
}
