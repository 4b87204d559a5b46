package io.putback.formats;

import io.putback.api.DataException;
import java.util.List;

/** Delimited text, kept as the bytes that were read: a whole file, or one chunk of it. */
record Text(List<Block> blocks, Layout layout, Encoding encoding, String name) {
  /** Receives rows in order. */
  @FunctionalInterface
  interface Visitor {
    void row(int row, Records fields);
  }

  /** Visits every data row, and returns their number. */
  int scan(Notes notes, Visitor visitor) {
    int row = 0;
    for (Block block : blocks) {
      Rows rows = new Rows(block, layout, notes);
      while (rows.next()) {
        visitor.row(row++, rows.fields());
      }
    }
    return row;
  }

  /** Visits the rows again; what was worth a warning has had it. */
  void rescan(Visitor visitor) {
    scan(new Notes(name), visitor);
  }

  int mostRows() {
    long rows = blocks.stream().mapToLong(Block::mostRows).sum();
    if (rows > Limits.ROWS) {
      throw new DataException(
          name
              + " has more than the limit of two billion rows; learn from a sample with --train, which streams the file.");
    }
    return (int) rows;
  }

  Text firstBlock() {
    return new Text(blocks.subList(0, 1), layout, encoding, name);
  }

  String lineEnd() {
    Block block = blocks.get(0);
    Records records =
        new Records(block.startingAt(0, 1).endingAt(block.length()), layout.delimiter(), name);
    records.next();
    int length = records.position() - records.end();
    return length == 2 ? "CRLF" : length == 1 && block.bytes()[records.end()] == '\r' ? "CR" : "LF";
  }
}
