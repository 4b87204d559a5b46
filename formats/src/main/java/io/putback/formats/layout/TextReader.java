package io.putback.formats.layout;

import io.putback.api.DataException;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.text.BlockReader;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.InputFile;
import io.putback.formats.text.TextBlock;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads delimited text block by block, having found its encoding, delimiter and layout. */
public final class TextReader {
  private final BlockReader blocks;
  private final FileWarnings warnings;
  private final TableFinder finder;
  private final boolean sideBySide;
  private Encoding encoding;
  private @Nullable TextBlock first;

  private TextReader(
      InputStream in,
      Encoding declared,
      ReadSettings options,
      FileWarnings warnings,
      int blockSize) {
    this.warnings = warnings;
    blocks = new BlockReader(in, warnings.file(), blockSize);
    refuseOtherFormats(blocks.peek(), warnings.file());
    Character given = options.delimiter();
    char delimiter =
        given != null
            ? given
            : Delimiters.detect(
                TableFinder.crop(blocks.peek(), ',', options.range(), warnings.trial()),
                blocks.isWhole(),
                warnings.file(),
                options);
    TextBlock block = blocks.next(delimiter);
    encoding = declared.seeing(block, warnings);
    finder = new TableFinder(block, delimiter, encoding, options, warnings);
    first = finder.first();
    sideBySide = !blocks.hasNext() && !options.range().hasArea();
  }

  public static TextReader of(
      InputFile input, ReadSettings options, FileWarnings warnings, int blockSize)
      throws IOException {
    Encoding encoding = options.encoding(input);
    return new TextReader(encoding.open(input), encoding, options, warnings, blockSize);
  }

  public boolean hasNext() {
    return first != null || blocks.hasNext();
  }

  /** The next block, as a chunk. */
  public DelimitedText next() {
    TextBlock block = first;
    first = null;
    if (block == null) {
      block = blocks.next(finder.layout().delimiter());
      encoding = encoding.seeing(block, warnings);
    }
    block = finder.rows(block, encoding, !blocks.hasNext());
    if (sideBySide) {
      finder.chooseSide(block, 0);
    }
    return new DelimitedText(List.of(block), finder.layout(), encoding, warnings.file());
  }

  public DelimitedText all() {
    List<TextBlock> all = new ArrayList<>();
    while (hasNext()) {
      all.addAll(next().blocks());
    }
    return new DelimitedText(all, finder.layout(), encoding, warnings.file());
  }

  private static void refuseOtherFormats(TextBlock start, String name) {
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
      kind = "a binary file, or text that needs the setting `encoding`";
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
