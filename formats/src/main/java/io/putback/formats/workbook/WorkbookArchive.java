package io.putback.formats.workbook;

import io.putback.api.DataException;
import io.putback.formats.text.FileLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.openxml4j.util.ZipSecureFile;

/**
 * Holds the archive of an .xlsx file to the limits. POI's own limits are global to the JVM, so they
 * are left as they are.
 */
final class WorkbookArchive {
  private static final String WAY_OUT = "save the sheet as CSV";

  /** POI's objects take at least this many times the size of the XML. */
  private static final int HEAP_PER_BYTE = 8;

  private WorkbookArchive() {}

  /**
   * Refuses a workbook that is too large, in the second that it takes to unpack it, and returns any
   * other without compression: POI refuses a part that expands a hundredfold, as the styles of an
   * ordinary workbook can.
   */
  static byte[] checked(byte[] bytes, String name) {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      List<ZipArchiveEntry> parts = Collections.list(zip.getEntriesInPhysicalOrder());
      if (parts.size() > ZipSecureFile.getMaxFileCount()) {
        throw new DataException(
            name
                + " has more than the limit of "
                + ZipSecureFile.getMaxFileCount()
                + " parts, such as sheets and pictures; "
                + WAY_OUT
                + ".");
      }
      ByteArrayOutputStream plain =
          new ByteArrayOutputStream(checkSize(zip, parts, bytes.length, name) + 200 * parts.size());
      try (ZipOutputStream out = new ZipOutputStream(plain)) {
        out.setLevel(Deflater.NO_COMPRESSION);
        for (ZipArchiveEntry part : parts) {
          out.putNextEntry(new ZipEntry(part.getName()));
          try (InputStream in = zip.getInputStream(part)) {
            in.transferTo(out);
          }
        }
      }
      return plain.toByteArray();
    } catch (IOException | IllegalArgumentException e) {
      throw Workbooks.damaged(name, e);
    }
  }

  /** Returns the unpacked size, which the archive's own word cannot be trusted for. */
  private static int checkSize(ZipFile zip, List<ZipArchiveEntry> parts, int packed, String name)
      throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    byte[] piece = new byte[1 << 16];
    long needed = 0;
    long all = 0;
    for (ZipArchiveEntry entry : parts) {
      long part = 0;
      CRC32 sum = new CRC32();
      try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), sum)) {
        for (int count = in.read(piece); count > 0; count = in.read(piece)) {
          part += count;
          all += count;
          FileLimits.checkExpansion(name, packed, all, WAY_OUT);
          if (part > FileLimits.WORKBOOK_PART_BYTES || all > FileLimits.WORKBOOK_BYTES) {
            throw new DataException(
                name
                    + " unpacks to more than the limit of 100 MB for a part or 1 GB in all; "
                    + WAY_OUT
                    + ".");
          }
        }
      }
      // Neither ZipFile nor POI compares the sums.
      if (sum.getValue() != entry.getCrc()) {
        throw new ZipException("wrong checksum in " + entry.getName());
      }
      needed += part * (entry.getName().contains("worksheets/") ? HEAP_PER_BYTE : 2);
    }
    if (needed > heap) {
      throw new DataException(
          name
              + " does not fit in "
              + (heap >> 20)
              + " MB of memory; "
              + WAY_OUT
              + ", or allow more with PUTBACK_OPTS=-Xmx"
              + (needed / (1 << 28) + 1)
              + "g.");
    }
    return (int) (all + all / 1000);
  }
}
