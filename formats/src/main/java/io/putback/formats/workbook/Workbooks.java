package io.putback.formats.workbook;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.formats.columns.FoundTable;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.edits.SourceFile;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.layout.TableFinder;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.settings.TableRange;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import io.putback.formats.totals.TotalRows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.exceptions.ODFNotOfficeXmlFileException;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.XLSBUnsupportedException;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Opens a workbook and reads its table. POI is loaded from here on, and never for text. */
public final class Workbooks {

  private Workbooks() {}

  public static SourceFile.Converted read(
      InputFile input, ReadSettings options, FileWarnings warnings) throws IOException {
    byte[] packed = input.stream().readAllBytes();
    byte[] bytes = isZip(packed) ? WorkbookArchive.checked(packed, input.name()) : packed;
    try (Workbook book = open(bytes, input.name())) {
      warnings.speakOfSheet();
      if (!isZip(bytes) && book.getNumberOfSheets() > 1) {
        warnings.warn(
            "xls",
            input.name()
                + " is an .xls file, so the output holds its table alone; to keep the other sheets, save it as .xlsx first.");
      }
      return read(book, bytes, TablePlace.in(book, options, warnings), warnings);
    } catch (DataException | OptionException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(input.name(), e);
    }
  }

  private static SourceFile.Converted read(
      Workbook book, byte[] bytes, TablePlace place, FileWarnings warnings) throws IOException {
    ReadSettings options = place.options();
    TableRange range = options.range();
    SheetFormulas formulas = new SheetFormulas(book, place.sheet());
    SheetText sheet =
        new SheetText(book.getSheetAt(place.sheet()), range, formulas, options.decimal());
    sheet.warnIfGuessed(warnings);
    ReadSettings plain =
        options
            .withDecimal('.')
            .withRange(range.within(0, Integer.MAX_VALUE, range.first(), range.last()));
    DelimitedText text = TableFinder.inSheet(sheet.block(), sheet.left(), plain, warnings);
    TotalRows totals = new TotalRows(range, warnings);
    Set<Long> declared = new HashSet<>(place.totals());
    declared.addAll(
        formulas.totals(
            sheet.left() + text.layout().left(),
            (int) Math.min(range.right(), (long) sheet.left() + text.layout().right())));
    FileWarnings trial = warnings.trial();
    FoundTable table = FoundTable.read(totals.declared(text, declared), totals, plain, trial);
    String name = book.getSheetName(place.sheet());
    Worksheet first = new Worksheet(bytes, place, name, sheet.positions(table.text(), warnings));
    if (!formulas.doubt(first.cells(table.contents()::isHole))) {
      warnings.addAll(trial);
      return first.protect(table, sheet, warnings);
    }
    // The spreadsheet counted the holes as 0, so what it made of them is read again as not known.
    DelimitedText known = sheet.again(table.text());
    return new Worksheet(bytes, place, name, sheet.positions(known, warnings))
        .protect(new FoundTable(known, ParsedTable.read(known, plain, warnings)), sheet, warnings);
  }

  static boolean isZip(byte[] bytes) {
    return bytes[0] == 'P';
  }

  public static Workbook open(byte[] bytes, String name) {
    try {
      if (isZip(bytes)) {
        XSSFWorkbook book = new XSSFWorkbook(new ByteArrayInputStream(bytes));
        WorkbookRepairs.completeStyles(book);
        WorkbookRepairs.mendCells(book);
        return book;
      }
      if (bytes[0] == 9) {
        throw new OldExcelFormatException("a bare stream of records");
      }
      POIFSFileSystem container = new POIFSFileSystem(new ByteArrayInputStream(bytes));
      if (container.getRoot().hasEntry("EncryptedPackage")) {
        throw new EncryptedDocumentException("encrypted");
      }
      return new HSSFWorkbook(container);
    } catch (EncryptedDocumentException e) {
      throw new DataException(name + " is protected by a password; save a copy without one.", e);
    } catch (OldExcelFormatException e) {
      throw tooOld(name, e);
    } catch (XLSBUnsupportedException e) {
      throw new DataException(
          name + " is a binary workbook (.xlsb), which cannot be read; save it as .xlsx or CSV.",
          e);
    } catch (ODFNotOfficeXmlFileException e) {
      throw new DataException(
          name + " is an OpenDocument file, which cannot be read; save it as .xlsx or CSV.", e);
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

  private static DataException tooOld(String name, Exception cause) {
    return new DataException(
        name
            + " is a workbook of Excel 95 or earlier, which cannot be read; open it in Excel or LibreOffice and save it as .xlsx or CSV.",
        cause);
  }

  static DataException damaged(String name, Exception cause) {
    return new DataException(
        name + " is damaged, or is not an Excel workbook; save the table again as .xlsx or CSV.",
        cause);
  }
}
