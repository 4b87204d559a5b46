package io.putback.formats.edits;

import io.putback.formats.columns.FoundTable;
import io.putback.formats.layout.DelimitedText;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** A file that is not delimited text, though its table was turned into such text to be read. */
public interface SourceFile {
  /** A table, and where it came from. */
  record Converted(FoundTable table, SourceFile origin) {}

  Map<String, String> detected();

  /** Whether {@link #write} gives a file of this format. */
  boolean writes(OutputFormat format);

  /** Writes the original file with the edits. */
  void write(DelimitedText text, CellEdits edits, OutputStream out) throws IOException;

  /** The edits, and those that follow from them, for a format that holds no formulas. */
  default CellEdits withResults(CellEdits edits) {
    return edits;
  }
}
