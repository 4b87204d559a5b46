package io.putback.formats.stored;

import io.putback.formats.spi.TableFormat;
import io.putback.formats.text.InputFile;
import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the plugged-in format of a file. No provider is loaded for text or a workbook. */
public final class Formats {
  private static final Set<String> BUILT_IN =
      Set.of("csv", "tsv", "tab", "txt", "arff", "xlsx", "xlsm");

  private Formats() {}

  private static Stream<TableFormat> installed() {
    return ServiceLoader.load(TableFormat.class).stream().map(ServiceLoader.Provider::get);
  }

  /** The format that a file's first bytes show, whatever its name. */
  public static Optional<TableFormat> of(InputFile input) {
    byte[] start = input.start();
    boolean text = IntStream.range(0, Math.min(start.length, 1024)).noneMatch(i -> start[i] == 0);
    return input.isWorkbook() || (text && BUILT_IN.contains(InputFile.extension(input.name())))
        ? Optional.empty()
        : installed().filter(format -> format.recognises(start)).findFirst();
  }

  /** The format that writes files of this name. */
  public static Optional<TableFormat> writing(Path path) {
    String extension = InputFile.extension(path.toString());
    return BUILT_IN.contains(extension)
        ? Optional.empty()
        : installed()
            .filter(format -> format.writes() && format.extension().equals(extension))
            .findFirst();
  }
}
