package io.putback.workflow.archive;

import io.putback.api.DataException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * The entries of a model file, whole and unaltered. The file is untrusted: nothing is unpacked
 * beyond its stated size, and no size is believed beyond what the memory can hold.
 *
 * @param name what messages call the file
 * @param state the bytes of a {@code State}
 */
public record ModelArchive(String name, Manifest manifest, byte[] state) {
  private static final String MANIFEST = "putback-model.json";
  private static final String STATE = "state.bin";
  private static final String CHECKSUM = "checksum";
  private static final int NAME_OFFSET = 30;
  private static final int END_RECORD = 22;
  private static final int MOST_MANIFEST = 16 << 20;

  /** Deflate cannot pack tighter than this. */
  private static final int MOST_RATIO = 1040;

  /** The packed bytes, the unpacked ones and the arrays are all held at once. */
  private static final int COPIES = 3;

  /** The file of a manifest and a state. */
  public static byte[] pack(byte[] json, byte[] state) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      put(zip, MANIFEST, json);
      put(zip, STATE, state);
      put(zip, CHECKSUM, checksum(json, state));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void put(ZipOutputStream zip, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    // A fixed time keeps the file the same from run to run.
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(content);
  }

  private static byte[] checksum(byte[] json, byte[] state) {
    CRC32C sum = new CRC32C();
    sum.update(json);
    sum.update(state);
    return (HexFormat.of().toHexDigits((int) sum.getValue()) + "\n")
        .getBytes(StandardCharsets.US_ASCII);
  }

  /** Whether a file starts as a model does. */
  public static boolean isModel(Path file) {
    // A pipe cannot be looked into without losing its start.
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return isModel(in.readNBytes(NAME_OFFSET + MANIFEST.length()));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static boolean isModel(byte[] start) {
    return start.length >= NAME_OFFSET + MANIFEST.length()
        && start[0] == 'P'
        && start[1] == 'K'
        && new String(start, NAME_OFFSET, MANIFEST.length(), StandardCharsets.ISO_8859_1)
            .equals(MANIFEST);
  }

  /** A file's bytes, if it starts as a model does and is not too large. */
  public static byte[] bytes(Path file) {
    String name = file.toString();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(NAME_OFFSET + MANIFEST.length());
      requireModel(start, name);
      requireRoom(Files.size(file), name);
      byte[] rest = in.readNBytes(room());
      byte[] all = Arrays.copyOf(start, start.length + rest.length);
      System.arraycopy(rest, 0, all, start.length, rest.length);
      return all;
    } catch (NoSuchFileException e) {
      throw new DataException("The model " + name + " does not exist.", e);
    } catch (IOException e) {
      throw new DataException("Cannot read the model " + name + ": " + e.getMessage() + ".", e);
    } catch (OutOfMemoryError e) {
      throw tooLarge(name);
    }
  }

  /** Unpacks and checks a file's bytes. */
  public static ModelArchive unpack(byte[] file, String name) {
    requireModel(file, name);
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(file))) {
      byte[] json = entry(zip, MANIFEST, MOST_MANIFEST, name);
      Manifest manifest = Manifest.parse(json, name);
      long size = manifest.stateBytes();
      if (!endsWhole(file)) {
        throw new EOFException();
      }
      if (size < 0 || size > (long) MOST_RATIO * file.length) {
        throw damaged(name, "it states a size that it cannot have");
      }
      requireRoom(size, name);
      byte[] state = new byte[(int) size];
      next(zip, STATE, name);
      if (zip.readNBytes(state, 0, state.length) < size || zip.read() >= 0) {
        throw damaged(name, "its state is not of the stated size");
      }
      if (!Arrays.equals(entry(zip, CHECKSUM, 16, name), checksum(json, state))) {
        throw damaged(name, "it was altered after it was saved, so its checksum is wrong");
      }
      return new ModelArchive(name, manifest, state);
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(
          name,
          endsWhole(file)
              ? "it was altered after it was saved, and cannot be unpacked"
              : "it is cut short, or has bytes after its end");
    } catch (OutOfMemoryError e) {
      throw tooLarge(name);
    }
  }

  private static boolean endsWhole(byte[] file) {
    return ByteBuffer.wrap(file).getInt(file.length - END_RECORD) == 0x504b0506;
  }

  private static void next(ZipInputStream zip, String wanted, String name) throws IOException {
    ZipEntry entry = zip.getNextEntry();
    if (entry == null || !entry.getName().equals(wanted)) {
      throw new ZipException(name + " lacks " + wanted);
    }
  }

  private static byte[] entry(ZipInputStream zip, String wanted, int most, String name)
      throws IOException {
    next(zip, wanted, name);
    byte[] content = zip.readNBytes(Math.min(most, room() / COPIES));
    if (zip.read() >= 0) {
      throw damaged(name, "its entry " + wanted + " is oversized");
    }
    return content;
  }

  private static void requireModel(byte[] start, String name) {
    if (!isModel(start)) {
      throw new DataException(
          name
              + " is not a putback model, or is cut short; make one with the setting `save-model`.");
    }
  }

  private static int room() {
    return (int) Math.min(Integer.MAX_VALUE - 100, Runtime.getRuntime().maxMemory() / COPIES);
  }

  private static void requireRoom(long bytes, String name) {
    if (bytes > room()) {
      throw tooLarge(name);
    }
  }

  /** The refusal of a model that does not fit in memory. */
  public static DataException tooLarge(String name) {
    return new DataException(
        "The model "
            + name
            + " is too large for the "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory that Java has; if you trust the file, raise that with -Xmx (in PUTBACK_OPTS).");
  }

  /** The refusal of a model that is not as it was saved. */
  public static DataException damaged(String name, String cause) {
    return new DataException(
        "The model " + name + " is damaged: " + cause + ". Copy it again, or save it anew.");
  }
}
