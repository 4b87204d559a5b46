package io.putback.formats;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** Opens a workbook and picks its sheet. POI is loaded from here on, and never for text. */
final class Workbooks {
  private static final String WAY_OUT = "save the sheet as CSV";

  /** POI's objects take at least this many times the size of the XML. */
  private static final int HEAP_PER_BYTE = 8;

  private Workbooks() {}

  static Origin.Converted read(Input input, ReadOptions options, Notes notes) throws IOException {
    byte[] bytes = input.stream().readAllBytes();
    if (isZip(bytes)) {
      checkSize(bytes, input.name());
    }
    try (Workbook book = open(bytes, input.name())) {
      int index = choose(book, options.dialect().sheet(), notes);
      if (!isZip(bytes) && book.getNumberOfSheets() > 1) {
        notes.warn(
            "xls",
            input.name()
                + " is an .xls file, so the output holds its table alone; to keep the other sheets, save it as .xlsx first.");
      }
      SheetText sheet = new SheetText(book.getSheetAt(index));
      ReadOptions.Dialect given = options.dialect();
      if (given.decimal() == null) {
        sheet.warnIfGuessed(notes);
      }
      ReadOptions plain =
          options.with(
              new ReadOptions.Dialect(',', '.', StandardCharsets.UTF_8, given.header(), null));
      Text text =
          new TextReader(
                  new ByteArrayInputStream(sheet.csv(given.decimal())),
                  Encoding.UTF_8,
                  plain,
                  notes,
                  Blocks.SIZE)
              .all();
      return new Origin.Converted(
          text,
          plain,
          new Worksheet(bytes, index, book.getSheetName(index), sheet.positions(text)));
    }
  }

  static boolean isZip(byte[] bytes) {
    return bytes[0] == 'P';
  }

  static Workbook open(byte[] bytes, String name) {
    try {
      if (isZip(bytes)) {
        return new XSSFWorkbook(new ByteArrayInputStream(bytes));
      }
      POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(bytes));
      if (container.getRoot().hasEntry("EncryptedPackage")) {
        throw new EncryptedDocumentException("encrypted");
      }
      return new HSSFWorkbook(container);
    } catch (EncryptedDocumentException e) {
      throw new DataException(name + " is protected by a password; save a copy without one.", e);
    } catch (IOException | RuntimeException e) {
      if (String.valueOf(e.getMessage()).contains("Zip bomb")) {
        throw new DataException(
            "A part of "
                + name
                + " expands to over 100 times its size, which is the limit; "
                + WAY_OUT
                + ".",
            e);
      }
      throw new DataException(
          name + " is damaged, or is not an Excel workbook; save the table again as .xlsx or CSV.",
          e);
    }
  }

  /** Refuses a workbook that is too large, in the second that it takes to unpack it. */
  private static void checkSize(byte[] bytes, String name) {
    long heap = Runtime.getRuntime().maxMemory();
    byte[] piece = new byte[1 << 16];
    long sheets = 0;
    long all = 0;
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        long part = 0;
        for (int count = zip.read(piece); count > 0; count = zip.read(piece)) {
          part += count;
          all += count;
          sheets += entry.getName().contains("worksheets/") ? count : 0;
          Limits.checkExpansion(name, bytes.length, all, WAY_OUT);
          if (part > Limits.WORKBOOK_PART_BYTES) {
            throw new DataException(
                "A part of "
                    + name
                    + " unpacks to more than the limit of 100 MB; "
                    + WAY_OUT
                    + ".");
          }
          if (sheets * HEAP_PER_BYTE > heap) {
            throw new DataException(
                name
                    + " does not fit in "
                    + (heap >> 20)
                    + " MB of memory; "
                    + WAY_OUT
                    + ", or allow more with PUTBACK_OPTS=-Xmx"
                    + (heap / (1 << 28) + 1)
                    + "g.");
          }
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      // POI reads some archives that the JDK does not, and has limits of its own.
    }
  }

  private static int choose(Workbook book, @Nullable String wanted, Notes notes) {
    List<String> names =
        IntStream.range(0, book.getNumberOfSheets()).mapToObj(book::getSheetName).toList();
    if (wanted != null) {
      int index = book.getSheetIndex(wanted);
      index = index < 0 && wanted.matches("\\d{1,5}") ? Integer.parseInt(wanted) - 1 : index;
      if (index < 0 || index >= names.size()) {
        throw OptionException.unknown("sheet", wanted, names);
      }
      return index;
    }
    List<Integer> used =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    book.getSheetVisibility(i) == SheetVisibility.VISIBLE
                        && book.getSheetAt(i).getPhysicalNumberOfRows() > 1)
            .boxed()
            .toList();
    if (used.isEmpty()) {
      if (names.isEmpty()) {
        throw new DataException(notes.file() + " has no sheet.");
      }
      return 0;
    }
    int chosen =
        used.stream().filter(i -> isTable(book.getSheetAt(i))).findFirst().orElse(used.get(0));
    if (used.size() > 1) {
      notes.warn(
          "sheet",
          notes.file()
              + " has several sheets, of which "
              + Notes.quote(names.get(chosen))
              + " is read; pick another with --sheet: "
              + used.stream()
                  .filter(i -> i != chosen)
                  .limit(10)
                  .map(i -> Notes.quote(names.get(i)))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return chosen;
  }

  /** Whether a sheet has rows of several cells, unlike a cover or a page of notes. */
  private static boolean isTable(Sheet sheet) {
    int wide = 0;
    for (Row row : sheet) {
      wide += row.getPhysicalNumberOfCells() > 1 ? 1 : 0;
    }
    return wide > 2;
  }
}
