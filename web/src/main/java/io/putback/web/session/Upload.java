package io.putback.web.session;

import io.putback.api.DataException;
import io.putback.workflow.TableSource;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file's bytes, held in memory so that it can be read again with other settings. */
public final class Upload {
  private static final int LONGEST_NAME = 200;

  private final String path;
  private final byte[] bytes;

  /** {@code path} is how a command names the file. Nothing is ever opened by it. */
  public Upload(String path, byte[] bytes) {
    this.path = path;
    this.bytes = bytes;
  }

  /** A file from the browser, of whose name only the last part is kept. */
  public static Upload fromBrowser(String name, byte[] bytes) {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    String plain = last.replaceAll("\\p{Cc}", "_");
    String ending = plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
    return new Upload(ending.matches("\\.*") ? "table.csv" : ending, bytes);
  }

  /** A file from the command line. */
  public static Upload of(Path file) {
    try {
      return new Upload(file.toString(), Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      throw new DataException("The file " + file + " does not exist.", e);
    } catch (IOException e) {
      throw new DataException("Cannot read " + file + ": " + e.getMessage() + ".", e);
    }
  }

  public String path() {
    return path;
  }

  /** Its name without any folder. */
  public String name() {
    return path.substring(
        Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
  }

  TableSource source() {
    return TableSource.of(new ByteArrayInputStream(bytes), name());
  }
}
