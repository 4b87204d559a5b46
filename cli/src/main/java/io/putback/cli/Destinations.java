package io.putback.cli;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the files that a command will write, before the work that would be lost. */
final class Destinations {
  private final Map<Path, String> taken = new HashMap<>();

  /** Marks a file as one that must not be overwritten. */
  Destinations reads(String role, @Nullable Path file) {
    if (file != null && Files.isRegularFile(file)) {
      taken.putIfAbsent(real(file), role);
    }
    return this;
  }

  /** Requires a file to be writable, and none of those named so far. */
  Destinations writes(String option, @Nullable Path file) {
    if (file == null) {
      return this;
    }
    if (Files.isDirectory(file)) {
      throw new DataException(
          "Cannot write " + file + ": it is a folder; give " + option + " a file's name.");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new DataException(
          "Cannot write " + file + ": its folder does not exist; create it first.");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new DataException(
          "Cannot write " + file + ": permission denied; give " + option + " another place.");
    }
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
    return this;
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException notYetThere) {
      return file.toAbsolutePath().normalize();
    }
  }
}
