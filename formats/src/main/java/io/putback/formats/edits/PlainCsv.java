package io.putback.formats.edits;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.putback.api.DataException;
import io.putback.api.Table;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.columns.TypedColumn;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.layout.TableLayout;
import io.putback.formats.output.AtomicFile;
import io.putback.formats.output.CsvOutput;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.PlainNumber;
import io.putback.formats.text.BlockReader;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Writes a table afresh as UTF-8 text, where there is no dialect to keep. */
public final class PlainCsv {
  private static final String HOLE = "NA";

  private PlainCsv() {}

  /** The text of a table that was made in memory. */
  public static DelimitedText render(Table table, List<TypedColumn> columns) {
    return render(
        table.names(),
        table.rowCount(),
        (row, j) ->
            table.isMissing(row, j) ? "" : columns.get(j).spelling().write(table.value(row, j)),
        "the table");
  }

  /** Spells one cell. */
  @FunctionalInterface
  public interface CellSpelling {
    String of(int row, int column);
  }

  /** The text of some cells, under a header. */
  public static DelimitedText render(
      List<String> names, int rows, CellSpelling spelling, String name) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    AtomicFile.write(
        bytes,
        out -> {
          CsvOutput csv = new CsvOutput(out);
          csv.row(names);
          String[] cells = new String[names.size()];
          for (int row = 0; row < rows; row++) {
            for (int j = 0; j < cells.length; j++) {
              cells[j] = spelling.of(row, j);
            }
            csv.row(cells);
          }
          csv.flush();
        });
    DelimitedText text = rows(bytes.toByteArray(), names, name);
    List<TextBlock> blocks = new ArrayList<>(text.blocks());
    Records header = new Records(blocks.get(0), ',', text.name());
    header.next();
    blocks.set(0, blocks.get(0).startingAt(header.position(), header.nextLine()));
    return new DelimitedText(blocks, text.layout(), text.encoding(), text.name());
  }

  /** CSV of our own making, in which every record is a row. */
  public static DelimitedText rows(byte[] csv, List<String> names, String name) {
    BlockReader cutter = new BlockReader(new ByteArrayInputStream(csv), name, BlockReader.SIZE);
    List<TextBlock> blocks = new ArrayList<>();
    while (cutter.hasNext()) {
      blocks.add(cutter.next(','));
    }
    return new DelimitedText(blocks, TableLayout.plain(names), Encoding.UTF_8, name);
  }

  /** The edited table with another delimiter, its cells as typed. */
  public static void convert(
      DelimitedText text, CellEdits edits, char delimiter, boolean header, OutputStream out)
      throws IOException {
    CsvWriter csv = CsvOutput.writer(out, delimiter);
    TableLayout layout = text.layout();
    if (header && layout.hasHeader()) {
      csv.writeRecord(layout.typedNames());
    }
    String[] cells = new String[layout.width()];
    text.rescan(
        (row, fields) -> {
          Arrays.setAll(cells, j -> edits.text(row, j, fields, text.encoding()));
          csv.writeRecord(cells.length == 1 && cells[0].isEmpty() ? new String[] {HOLE} : cells);
        });
    csv.flush();
  }

  /**
   * The input and its completions in mice's long form, spelled so that R reads numbers as numbers
   * and holes as NA.
   */
  public static void writeLong(
      DelimitedText text, List<CellEdits> stack, char delimiter, OutputStream out)
      throws IOException {
    ParsedTable contents = stack.get(0).contents();
    List<String> header = new ArrayList<>(List.of(".imp", ".id"));
    if (!Collections.disjoint(header, contents.table().names())) {
      throw new DataException(
          text.name()
              + " already has a column named .imp or .id, which the long form needs; rename it.");
    }
    header.addAll(contents.table().names());
    CsvWriter csv = CsvOutput.writer(out, delimiter);
    csv.writeRecord(header);
    String[] cells = new String[header.size()];
    for (int imputation = 0; imputation < stack.size(); imputation++) {
      CellEdits edits = stack.get(imputation);
      cells[0] = String.valueOf(imputation);
      text.rescan(
          (row, fields) -> {
            cells[1] = String.valueOf(row + 1);
            for (int j = 2; j < cells.length; j++) {
              cells[j] =
                  edits.isHole(row, j - 2)
                      ? HOLE
                      : standard(edits, row, j - 2, fields, text.encoding());
            }
            csv.writeRecord(cells);
          });
    }
    csv.flush();
  }

  /**
   * A cell that is no hole, as other programs read it: a bare number, or the usual spelling of a
   * label.
   */
  public static String standard(
      CellEdits edits, int row, int column, Records fields, Encoding encoding) {
    ColumnSpelling spelling = edits.contents().spelling(column);
    double value = edits.value(row, column);
    if (!Double.isNaN(value)
        && spelling instanceof NumberSpelling numbers
        && !edits.after(column).hasLabels()) {
      boolean plain = numbers.isBare() && numbers.decimal() == '.';
      PlainNumber typed = new PlainNumber();
      if (!plain
          || (!edits.changes(row, column)
              && (typed.parse(fields.bytes(), fields.start(column), fields.end(column)) != value
                  || typed.mark == ','))) {
        return NumberSpelling.PLAIN.write(value);
      }
    }
    if (!Double.isNaN(value) && spelling.type().hasLabels() && !edits.changes(row, column)) {
      return spelling.write(value);
    }
    return edits.text(row, column, fields, encoding);
  }
}
