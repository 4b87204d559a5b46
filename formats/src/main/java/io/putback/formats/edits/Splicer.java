package io.putback.formats.edits;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.internal.Holes;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.layout.TableLayout;
import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.text.BlockFields;
import io.putback.formats.text.FileWarnings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Copies delimited text to a stream, with the edited cells replaced and every other byte as it was.
 */
public final class Splicer {
  private static final int STRIP_CELLS = 1024;
  private static final int WRITTEN_BYTES = 1 << 17;
  private final DelimitedText text;
  private final CellEdits edits;
  private final Column[] before;
  private final Column[] after;
  private final @Nullable NumberSpelling[] bare;
  private final List<Map<String, byte[]>> labels = new ArrayList<>();
  private final long[] candidates;
  private byte[] buffer = new byte[0];
  private int used;
  private int copied;

  private Splicer(DelimitedText text, CellEdits edits) {
    this.text = text;
    this.edits = edits;
    TableLayout layout = text.layout();
    before = edits.contents().table().columns().toArray(new Column[0]);
    after = new Column[before.length];
    candidates = new long[Math.max(STRIP_CELLS, before.length)];
    bare = new NumberSpelling[layout.width()];
    for (int j = 0; j < bare.length; j++) {
      labels.add(new HashMap<>());
      after[j] = edits.after(j);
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
  public static void write(DelimitedText text, CellEdits edits, OutputStream out, Context context)
      throws IOException {
    // While some blocks are spliced, those before them are written.
    List<Splicer> ready = new ArrayList<>();
    Deque<Splicer> idle = new ArrayDeque<>();
    try {
      text.scanBlocks(
          new FileWarnings(text.name()),
          context,
          (blocks, firstRows) -> {
            List<Splicer> busy = new ArrayList<>();
            while (busy.size() < blocks.size()) {
              busy.add(idle.isEmpty() ? new Splicer(text, edits) : idle.pop());
            }
            int writing = ready.isEmpty() ? 0 : 1;
            context.forEach(
                writing + busy.size(),
                task -> {
                  if (task < writing) {
                    drain(ready, out);
                  } else {
                    busy.get(task - writing)
                        .splice(blocks.get(task - writing), firstRows[task - writing]);
                  }
                });
            idle.addAll(ready);
            ready.clear();
            ready.addAll(busy);
          });
      drain(ready, out);
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
    out.flush();
  }

  private static void drain(List<Splicer> splicers, OutputStream out) {
    try {
      for (Splicer splicer : splicers) {
        for (int from = 0; from < splicer.used; from += WRITTEN_BYTES) {
          out.write(splicer.buffer, from, Math.min(WRITTEN_BYTES, splicer.used - from));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void splice(BlockFields block, int firstRow) {
    used = 0;
    copied = 0;
    makeRoom(block.length());
    int strip = candidates.length / bare.length;
    for (int from = 0; from < block.rows(); from += strip) {
      int to = Math.min(block.rows(), from + strip);
      replace(block, firstRow, list(firstRow + from, firstRow + to));
    }
    copy(block.bytes(), copied, block.length());
  }

  /**
   * Lists the cells of some rows that are a hole before or after the edits, each as its row above
   * its column. It does not branch, because holes fall at random.
   */
  private int list(int from, int to) {
    Column[] holed = edits.isBlanking() ? after : before;
    int count = 0;
    for (int row = from; row < to; row++) {
      for (int j = 0; j < holed.length; j++) {
        candidates[count] = (long) row << 32 | j;
        count += Holes.count(holed[j].value(row));
      }
    }
    return count;
  }

  private void replace(BlockFields block, int firstRow, int count) {
    for (int i = 0; i < count; i++) {
      int row = (int) (candidates[i] >>> 32);
      int j = (int) candidates[i];
      if (edits.changes(row, j)) {
        int field = block.field(row - firstRow, j);
        int quote = block.isQuoted(field) ? 1 : 0;
        copy(block.bytes(), copied, block.start(field) - quote);
        copied = block.end(field) + quote;
        NumberSpelling numbers = bare[j];
        int end = numbers == null ? -1 : numbers.writeShort(after[j].value(row), buffer, used);
        if (end >= 0) {
          used = end;
        } else {
          byte[] cell = cell(row, j, quote > 0);
          copy(cell, 0, cell.length);
        }
      }
    }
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

  private void copy(byte[] bytes, int from, int to) {
    makeRoom(to - from);
    System.arraycopy(bytes, from, buffer, used, to - from);
    used += to - from;
  }

  /** Makes room for so many bytes, and a short number after them. */
  private void makeRoom(int length) {
    long needed = (long) used + length + NumberSpelling.SHORT;
    if (needed > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.toIntExact(needed + needed / 2));
    }
  }
}
