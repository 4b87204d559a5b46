package io.putback.formats;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  private Workbooks() {}

  static Origin.Converted read(Input input, ReadOptions options, Notes notes) throws IOException {
    byte[] packed = input.stream().readAllBytes();
    byte[] bytes = isZip(packed) ? WorkbookArchive.checked(packed, input.name()) : packed;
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
          new Worksheet(bytes, index, book.getSheetName(index), sheet.positions(text, notes)));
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
      if (String.valueOf(e.getMessage()).contains("Strict OOXML")) {
        throw new DataException(
            name
                + " is a Strict Open XML workbook, which cannot be read; save it as a plain Excel Workbook or as CSV.",
            e);
      }
      throw damaged(name, e);
    }
  }

  static DataException damaged(String name, Exception cause) {
    return new DataException(
        name + " is damaged, or is not an Excel workbook; save the table again as .xlsx or CSV.",
        cause);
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
