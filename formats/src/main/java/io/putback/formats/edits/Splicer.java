package io.putback.formats.edits;

import io.putback.formats.layout.DataRows;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.layout.TableLayout;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.Records;
import io.putback.formats.text.TextBlock;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies delimited text to a stream, with the edited cells replaced and every other byte as it was.
 */
public final class Splicer {
  private final DelimitedText text;
  private final CellEdits edits;
  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private final @Nullable NumberSpelling[] bare;
  private final List<Map<String, byte[]>> labels = new ArrayList<>();
  private final FileWarnings warnings;
  private int used;

  private Splicer(DelimitedText text, CellEdits edits, OutputStream out) {
    this.text = text;
    this.edits = edits;
    this.out = out;
    warnings = new FileWarnings(text.name());
    TableLayout layout = text.layout();
    bare = new NumberSpelling[layout.width()];
    for (int j = 0; j < bare.length; j++) {
      labels.add(new HashMap<>());
      if (edits.contents().spelling(j) instanceof NumberSpelling numbers
          && numbers.isBare()
          && numbers.decimal() != layout.delimiter()
          && layout.delimiter() != '-'
          && !layout.quoted().get(j)
          && !edits.after(j).hasLabels()
          && !edits.isBlanking()) {
        bare[j] = numbers;
      }
    }
  }

  /** Writes in the scanned encoding, without a byte-order mark. */
  public static void write(DelimitedText text, CellEdits edits, OutputStream out)
      throws IOException {
    Splicer splicer = new Splicer(text, edits, out);
    int row = 0;
    for (TextBlock block : text.blocks()) {
      row = splicer.write(block, row);
    }
    splicer.drain();
    out.flush();
  }

  private int write(TextBlock block, int firstRow) throws IOException {
    DataRows rows = new DataRows(block, text.layout(), warnings);
    int row = firstRow;
    int copied = 0;
    while (rows.next()) {
      copied = write(rows.fields(), row++, copied);
    }
    copy(block.bytes(), copied, block.length());
    return row;
  }

  /** Writes up to the row's last edit, and returns where copying must resume. */
  private int write(Records fields, int row, int from) throws IOException {
    int copied = from;
    for (int j = 0; j < bare.length; j++) {
      if (edits.changes(row, j)) {
        int quote = fields.isQuoted(j) ? 1 : 0;
        copy(fields.bytes(), copied, fields.start(j) - quote);
        copied = fields.end(j) + quote;
        NumberSpelling numbers = bare[j];
        int end =
            numbers == null ? -1 : numbers.writeShort(edits.after(j).value(row), buffer, used);
        if (end >= 0) {
          used = end;
        } else {
          byte[] cell = cell(row, j, quote > 0);
          copy(cell, 0, cell.length);
        }
      }
    }
    return copied;
  }

  private byte[] cell(int row, int column, boolean wasQuoted) {
    TableLayout layout = text.layout();
    if (edits.isBlanking()) {
      // Nothing at all would be a blank line, or no cell between runs of spaces.
      boolean vanishes =
          layout.marker().isEmpty() && (layout.width() == 1 || layout.delimiter() == ' ');
      return encode(layout.marker(), vanishes);
    }
    String fill = edits.text(row, column);
    if (!edits.after(column).hasLabels()) {
      return encode(fill, layout.quoted().get(column));
    }
    return wasQuoted
        ? encode(fill, true)
        : labels
            .get(column)
            .computeIfAbsent(fill, label -> encode(label, layout.quoted().get(column)));
  }

  private byte[] encode(String cell, boolean quoted) {
    boolean needed =
        cell.indexOf(text.layout().delimiter()) >= 0
            || cell.indexOf('"') >= 0
            || cell.indexOf('\n') >= 0
            || cell.indexOf('\r') >= 0;
    String written = quoted || needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    return DistinctTexts.isAscii(written)
        ? written.getBytes(StandardCharsets.US_ASCII)
        : text.encoding().encode(written, text.name());
  }

  /** Always leaves room for a short number. */
  private void copy(byte[] bytes, int from, int to) throws IOException {
    int length = to - from;
    if (length > buffer.length - NumberSpelling.SHORT - used) {
      drain();
      out.write(bytes, from, length);
    } else {
      System.arraycopy(bytes, from, buffer, used, length);
      used += length;
    }
  }

  private void drain() throws IOException {
    out.write(buffer, 0, used);
    used = 0;
  }
}
