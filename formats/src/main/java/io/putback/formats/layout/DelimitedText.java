package io.putback.formats.layout;

import io.putback.api.DataException;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileLimits;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.util.List;

/** Delimited text, kept as the bytes that were read: a whole file, or one chunk of it. */
public record DelimitedText(
    List<TextBlock> blocks, TableLayout layout, Encoding encoding, String name) {
  /** Receives rows in order. */
  @FunctionalInterface
  public interface RowVisitor {
    void row(int row, Records fields);
  }

  /** Visits every data row, and returns their number. */
  public int scan(FileWarnings warnings, RowVisitor visitor) {
    int row = 0;
    for (TextBlock block : blocks) {
      DataRows rows = new DataRows(block, layout, warnings);
      while (rows.next()) {
        visitor.row(row++, rows.fields());
      }
    }
    return row;
  }

  /** Visits the rows again; what was worth a warning has had it. */
  public void rescan(RowVisitor visitor) {
    scan(new FileWarnings(name), visitor);
  }

  public int mostRows() {
    long rows = blocks.stream().mapToLong(TextBlock::mostRows).sum();
    if (rows > FileLimits.ROWS) {
      throw new DataException(
          name
              + " has more than the limit of two billion rows; learn from a sample with the setting `train`, which streams the file.");
    }
    return (int) rows;
  }

  public DelimitedText firstBlock() {
    return new DelimitedText(blocks.subList(0, 1), layout, encoding, name);
  }

  public String lineEnd() {
    TextBlock block = blocks.get(0);
    Records records =
        new Records(block.startingAt(0, 1).endingAt(block.length()), layout.delimiter(), name);
    records.next();
    int length = records.position() - records.end();
    return length == 2 ? "CRLF" : length == 1 && block.bytes()[records.end()] == '\r' ? "CR" : "LF";
  }
}
