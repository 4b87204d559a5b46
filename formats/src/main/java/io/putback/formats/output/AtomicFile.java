package io.putback.formats.output;

import io.putback.api.DataException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all: into a draft beside it, which then takes its place. A replaced
 * file keeps its permissions, and a symbolic link is followed. A device or a pipe is written
 * directly.
 */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything; closing the stream is not needed. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /**
   * Writes the content to the path.
   *
   * @throws DataException if that fails; whatever was at the path is then as it was
   */
  public static void write(Path path, Content content) {
    check(path);
    try {
      Path target = resolve(path);
      if (isStream(target)) {
        try (OutputStream out =
            new BufferedOutputStream(Files.newOutputStream(target, StandardOpenOption.APPEND))) {
          content.writeTo(out);
        }
      } else {
        replace(target, content);
      }
    } catch (IOException e) {
      throw failure(path.toString(), e);
    } catch (UncheckedIOException e) {
      throw failure(path.toString(), Objects.requireNonNull(e.getCause()));
    }
  }

  /** Writes the content to a stream and flushes it. */
  public static void write(OutputStream out, Content content) {
    try {
      content.writeTo(out);
      out.flush();
    } catch (IOException e) {
      throw failure("the output", e);
    } catch (UncheckedIOException e) {
      throw failure("the output", Objects.requireNonNull(e.getCause()));
    }
  }

  /**
   * Finds out before a long run whether the path can be written.
   *
   * @throws DataException if it cannot
   */
  public static void check(Path path) {
    try {
      Path target = resolve(path);
      Path folder = target.getParent();
      if (folder == null || Files.isDirectory(target)) {
        throw new DataException("Cannot write " + path + ": it is a folder; name a file.");
      }
      if (isStream(target)) {
        return;
      }
      if (!Files.isDirectory(folder)) {
        throw new NoSuchFileException(folder.toString());
      }
      if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
        throw new AccessDeniedException(target.toString());
      }
    } catch (IOException e) {
      throw failure(path.toString(), e);
    }
  }

  private static Path resolve(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target) && !isDescriptor(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /**
   * Such a path may lead to a regular file that the shell holds open, which must not be replaced.
   */
  private static boolean isDescriptor(Path path) {
    return path.startsWith("/dev/fd") || path.startsWith("/proc");
  }

  private static boolean isStream(Path target) {
    return isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target));
  }

  private static void replace(Path target, Content content) throws IOException {
    Path draft =
        target.resolveSibling(
            ".putback-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    Thread onInterrupt = new Thread(() -> discard(draft));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      boolean replaces = Files.exists(target);
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (replaces) {
          copyPermissions(target, draft);
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        // The old content may be the only copy of the input, so the new must be on the disk first.
        if (replaces && channel.isOpen()) {
          channel.force(false);
        }
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard(draft);
      try {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      } catch (IllegalStateException e) {
        // The JVM is already stopping, and the hook does no harm.
      }
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
      try {
        view.setPermissions(old.permissions());
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (FileSystemException e) {
        // Only a privileged user may give a file away, and some file systems have no permissions.
      }
    }
  }

  private static void discard(Path draft) {
    try {
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      // The failure that led here is the one to report.
    }
  }

  private static DataException failure(String what, IOException e) {
    String reason =
        e instanceof FileSystemException system && system.getReason() != null
            ? system.getReason()
            : e.getMessage();
    if (e instanceof NoSuchFileException) {
      reason = "its folder does not exist; create it, or write elsewhere";
    } else if (e instanceof AccessDeniedException) {
      reason = "permission is denied; write elsewhere";
    } else if (reason != null && reason.contains("Broken pipe")) {
      reason =
          "the program that was reading it has stopped; use the setting `output` to get all of it";
    } else if (reason != null && reason.contains("No space")) {
      reason = "the disk is full; free some space, or write elsewhere";
    }
    return new DataException("Cannot write " + what + ": " + reason + ".", e);
  }
}
