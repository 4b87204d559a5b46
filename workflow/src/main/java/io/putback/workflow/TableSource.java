package io.putback.workflow;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import io.putback.formats.TableStream;
import io.putback.workflow.output.OutputPaths;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a job's table comes from: a file, or a stream that is read once and left open. */
public final class TableSource {
  private final String name;
  private final @Nullable Path path;
  private final InputStream stream;

  private TableSource(String name, @Nullable Path path, InputStream stream) {
    this.name = name;
    this.path = path;
    this.stream = stream;
  }

  /** A file. */
  public static TableSource of(Path path) {
    return new TableSource(path.toString(), path, InputStream.nullInputStream());
  }

  /** A stream, which messages call by the name. */
  public static TableSource of(InputStream stream, String name) {
    return new TableSource(name, null, stream);
  }

  /** A file by its path, or standard input for "-". */
  public static TableSource named(String pathOrDash) {
    try {
      return pathOrDash.equals("-") ? of(System.in, "standard input") : of(Path.of(pathOrDash));
    } catch (InvalidPathException e) {
      throw new DataException(
          "Cannot read " + pathOrDash + ": this locale cannot spell its name; set LC_ALL=C.UTF-8.",
          e);
    }
  }

  /** Reads all of it, and passes on the warnings about it. */
  public TableFile read(ReadOptions options, Context context) {
    ReadOptions shared = options.withThreads(context.threads());
    TableFile file =
        path == null ? TableFile.read(stream, name, shared) : TableFile.read(path, shared);
    file.warnings().forEach(context::warn);
    return file;
  }

  /** Its name without any folder. */
  public String title() {
    return path == null ? name : String.valueOf(path.getFileName());
  }

  TableStream inParts(ReadOptions options) {
    return path == null ? TableStream.of(stream, name, options) : TableStream.of(path, options);
  }

  @Nullable Path path() {
    return path;
  }

  boolean isSame(TableSource other) {
    return (path != null && other.path != null)
        ? OutputPaths.same(path, other.path)
        : stream.equals(other.stream);
  }
}
