package io.putback.formats;

import io.putback.api.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads delimited text block by block, having found its encoding, delimiter and layout. */
final class TextReader {
  private final Blocks blocks;
  private final Notes notes;
  private final Layout layout;
  private Encoding encoding;
  private @Nullable Block first;

  TextReader(InputStream in, Encoding declared, ReadOptions options, Notes notes, int blockSize) {
    this.notes = notes;
    blocks = new Blocks(in, notes.file(), blockSize);
    refuseOtherFormats(blocks.peek(), notes.file());
    Character given = options.dialect().delimiter();
    char delimiter =
        given != null
            ? given
            : Delimiters.detect(blocks.peek(), blocks.isWhole(), notes.file(), options);
    Block block = blocks.next(delimiter);
    encoding = declared.seeing(block, notes);
    Heading.Found found = Heading.read(block, delimiter, encoding, options, notes);
    layout = found.layout();
    first = found.block();
  }

  static TextReader of(Input input, ReadOptions options, Notes notes, int blockSize)
      throws IOException {
    Encoding encoding = Encoding.of(input, options);
    return new TextReader(encoding.open(input), encoding, options, notes, blockSize);
  }

  boolean hasNext() {
    return first != null || blocks.hasNext();
  }

  /** The next block, as a chunk. */
  Text next() {
    Block block = first;
    first = null;
    if (block == null) {
      block = blocks.next(layout.delimiter());
      encoding = encoding.seeing(block, notes);
    }
    if (!blocks.hasNext()) {
      block = Footing.trim(block, layout, encoding, notes);
    }
    return new Text(List.of(block), layout, encoding, notes.file());
  }

  Text all() {
    List<Block> all = new ArrayList<>();
    while (hasNext()) {
      all.addAll(next().blocks());
    }
    return new Text(all, layout, encoding, notes.file());
  }

  private static void refuseOtherFormats(Block start, String name) {
    int length = Math.min(start.length(), 4096);
    int controls = 0;
    for (int i = 0; i < length; i++) {
      controls += start.bytes()[i] >= 0 && start.bytes()[i] < '\t' ? 1 : 0;
    }
    String text =
        new String(start.bytes(), 0, Math.min(length, 100), StandardCharsets.ISO_8859_1)
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\s", "");
    String kind = null;
    if ((controls > 4 && controls * 60 > length) || text.startsWith("%pdf-")) {
      kind = "a binary file, or text that needs --encoding";
    } else if (text.startsWith("{\"") || text.startsWith("[{") || text.startsWith("[[")) {
      kind = "JSON";
    } else if (text.startsWith("<?xml")
        || text.startsWith("<!doctype")
        || text.startsWith("<html")
        || text.startsWith("<table")) {
      kind = "XML or a web page";
    }
    if (kind != null) {
      throw new DataException(
          name + " looks like " + kind + "; save the table as CSV, TSV, .xlsx or ARFF.");
    }
  }
}
