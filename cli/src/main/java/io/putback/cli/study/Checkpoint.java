package io.putback.cli.study;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.evaluation.experiment.Replicate;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A locked file of a study's finished replicates, a line each, from which a later run resumes. */
final class Checkpoint implements AutoCloseable {
  private final Path path;
  private final FileChannel channel;
  private final ReplicateLines lines;
  private final Context context;
  private final List<Replicate> finished = new ArrayList<>();
  private boolean writable = true;
  private boolean own = true;

  private Checkpoint(Path path, FileChannel channel, ReplicateLines lines, Context context) {
    this.path = path;
    this.channel = channel;
    this.lines = lines;
    this.context = context;
  }

  /**
   * Opens or starts a file. One that holds anything else is left as it is.
   *
   * @throws DataException if it cannot be used
   */
  static Checkpoint open(Path path, ReplicateLines lines, Context context) {
    try {
      FileChannel channel =
          FileChannel.open(
              path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      Checkpoint checkpoint = new Checkpoint(path, channel, lines, context);
      try {
        checkpoint.lock();
        checkpoint.load();
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
      return checkpoint;
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "its folder does not exist"
              : e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
      throw new DataException("Cannot keep replicates in " + path + ": " + reason + ".", e);
    }
  }

  Path path() {
    return path;
  }

  /** The replicates that it held when it was opened. */
  List<Replicate> finished() {
    return List.copyOf(finished);
  }

  /** False if another build, or other plugins, wrote it. It must then get no more replicates. */
  boolean isOwn() {
    return own;
  }

  /** Adds a replicate. A full disk costs the checkpoint, but not the study. */
  synchronized void add(Replicate replicate) {
    try {
      if (writable) {
        append(lines.write(replicate));
      }
    } catch (IOException e) {
      writable = false;
      context.warn("Cannot keep more replicates in " + path + ": " + e.getMessage() + ".");
    }
  }

  /** Removes the file. */
  void discard() {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      context.warn("Cannot remove " + path + ", which is no longer needed.");
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      context.warn("Cannot close " + path + ": " + e.getMessage() + ".");
    }
  }

  private void lock() throws IOException {
    try {
      if (channel.tryLock() == null) {
        throw new OverlappingFileLockException();
      }
    } catch (OverlappingFileLockException e) {
      throw new IOException("another run is using it", e);
    }
  }

  private void load() throws IOException {
    InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    long whole = 0;
    int damaged = 0;
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (next != '\n') {
        line.write(next);
        continue;
      }
      String text = line.toString(StandardCharsets.UTF_8);
      if (whole == 0) {
        checkHeader(text);
        own = lines.isOwn(text);
      } else {
        Optional<Replicate> replicate = lines.read(text);
        replicate.ifPresent(finished::add);
        damaged += replicate.isEmpty() ? 1 : 0;
      }
      whole += line.size() + 1;
      line.reset();
    }
    // What follows the last line end was being written when the run stopped.
    String torn = line.toString(StandardCharsets.UTF_8);
    if (whole == 0 && !lines.header().startsWith(torn)) {
      checkHeader(torn);
    }
    if (own) {
      channel.truncate(whole).position(whole);
    }
    if (whole == 0) {
      append(lines.header());
    }
    if (damaged > 0) {
      context.warn(
          "Ignored "
              + damaged
              + (damaged == 1 ? " damaged line" : " damaged lines")
              + " of "
              + path
              + ".");
    }
  }

  private void checkHeader(String header) {
    Optional<String> objection = lines.objection(header);
    if (objection.isPresent()) {
      throw new DataException(path + " " + objection.get() + "; give --checkpoint a new file.");
    }
  }

  private void append(String line) throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(line + "\n");
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }
}
