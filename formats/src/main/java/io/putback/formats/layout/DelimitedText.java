package io.putback.formats.layout;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.formats.text.BlockFields;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileLimits;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.stream.IntStream;

/** Delimited text, kept as the bytes that were read: a whole file, or one chunk of it. */
public record DelimitedText(
    List<TextBlock> blocks, TableLayout layout, Encoding encoding, String name) {
  private static final int MOST_AT_ONCE = 8;

  /** Receives rows in order. */
  @FunctionalInterface
  public interface RowVisitor {
    void row(int row, Records fields);
  }

  /** Receives the rows of a few blocks at a time, in order. */
  @FunctionalInterface
  public interface BlockVisitor {
    /** {@code firstRows} counts the rows before each block. The fields last only for the call. */
    void blocks(List<BlockFields> fields, int[] firstRows);
  }

  /** Visits every data row, a block for each thread at a time, and returns their number. */
  public int scanBlocks(FileWarnings warnings, Context context, BlockVisitor visitor) {
    List<BlockFields> fields = new ArrayList<>();
    while (fields.size() < Math.min(blocks.size(), Math.min(context.threads(), MOST_AT_ONCE))) {
      fields.add(new BlockFields(layout.width(), layout.delimiter()));
    }
    int rows = 0;
    for (int next = 0; next < blocks.size(); next += fields.size()) {
      List<TextBlock> batch = blocks.subList(next, Math.min(blocks.size(), next + fields.size()));
      List<FileWarnings> heard =
          context.map(
              batch.size(),
              i -> {
                FileWarnings own = warnings.trial();
                new DataRows(batch.get(i), layout, own).split(fields.get(i));
                return own;
              });
      int[] firstRows = new int[batch.size()];
      for (int i = 0; i < firstRows.length; i++) {
        warnings.addAll(heard.get(i));
        firstRows[i] = rows;
        rows += fields.get(i).rows();
      }
      visitor.blocks(fields.subList(0, batch.size()), firstRows);
    }
    return rows;
  }

  /** Visits the rows one by one; what was worth a warning has had it. */
  public void rescan(RowVisitor visitor) {
    int row = 0;
    for (TextBlock block : blocks) {
      DataRows rows = new DataRows(block, layout, new FileWarnings(name));
      while (rows.next()) {
        visitor.row(row++, rows.fields());
      }
    }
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

  /** This text with the rows on some lines set aside. */
  public DelimitedText without(NavigableSet<Long> lines) {
    List<TextBlock> kept = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i++) {
      long end = i + 1 < blocks.size() ? blocks.get(i + 1).line() : Long.MAX_VALUE;
      kept.add(blocks.get(i).without(lines.subSet(blocks.get(i).line(), end)));
    }
    return new DelimitedText(kept, layout, encoding, name);
  }

  /** The cells of some rows as typed. It stops after the last of them. */
  public String[][] cells(int[] rows, int[] columns) {
    // Each holds a row in its high half, and its place in the answer in the low one.
    long[] wanted =
        IntStream.range(0, rows.length)
            .mapToLong(i -> ((long) rows[i] << 32) | i)
            .sorted()
            .toArray();
    String[][] cells = new String[rows.length][columns.length];
    int next = 0;
    int row = 0;
    for (TextBlock block : blocks) {
      DataRows data = new DataRows(block, layout, new FileWarnings(name));
      for (; next < wanted.length && data.next(); row++) {
        for (; next < wanted.length && wanted[next] >> 32 == row; next++) {
          Arrays.setAll(
              cells[(int) wanted[next]],
              j -> data.fields().text(Objects.checkIndex(columns[j], layout.width()), encoding));
        }
      }
    }
    if (next < wanted.length) {
      throw new IndexOutOfBoundsException("The table has no row " + (wanted[next] >> 32) + ".");
    }
    return cells;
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
