package io.putback.formats.workbook;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.formats.edits.SourceFile;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.layout.TextReader;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.text.BlockReader;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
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
public final class Workbooks {

  private Workbooks() {}

  public static SourceFile.Converted read(
      InputFile input, ReadSettings options, FileWarnings warnings) throws IOException {
    byte[] packed = input.stream().readAllBytes();
    byte[] bytes = isZip(packed) ? WorkbookArchive.checked(packed, input.name()) : packed;
    try (Workbook book = open(bytes, input.name())) {
      int index = choose(book, options.sheet(), warnings);
      if (!isZip(bytes) && book.getNumberOfSheets() > 1) {
        warnings.warn(
            "xls",
            input.name()
                + " is an .xls file, so the output holds its table alone; to keep the other sheets, save it as .xlsx first.");
      }
      SheetText sheet = new SheetText(book.getSheetAt(index));
      if (options.decimal() == null) {
        sheet.warnIfGuessed(warnings);
      }
      ReadSettings plain = options.withDelimiter(',').withDecimal('.');
      DelimitedText text =
          new TextReader(
                  new ByteArrayInputStream(sheet.csv(options.decimal())),
                  Encoding.UTF_8,
                  plain,
                  warnings,
                  BlockReader.SIZE)
              .all();
      return new SourceFile.Converted(
          text,
          plain,
          new Worksheet(bytes, index, book.getSheetName(index), sheet.positions(text, warnings)));
    }
  }

  static boolean isZip(byte[] bytes) {
    return bytes[0] == 'P';
  }

  public static Workbook open(byte[] bytes, String name) {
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

  private static int choose(Workbook book, @Nullable String wanted, FileWarnings warnings) {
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
        throw new DataException(warnings.file() + " has no sheet.");
      }
      return 0;
    }
    int chosen =
        used.stream().filter(i -> isTable(book.getSheetAt(i))).findFirst().orElse(used.get(0));
    if (used.size() > 1) {
      warnings.warn(
          "sheet",
          warnings.file()
              + " has several sheets, of which "
              + FileWarnings.quote(names.get(chosen))
              + " is read; pick another with --sheet: "
              + used.stream()
                  .filter(i -> i != chosen)
                  .limit(10)
                  .map(i -> FileWarnings.quote(names.get(i)))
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
