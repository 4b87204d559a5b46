package io.putback.formats.edits;

import io.putback.formats.columns.ParsedTable;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.settings.ReadSettings;
import io.putback.formats.text.FileWarnings;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** A file that is not delimited text, though its table was turned into such text to be read. */
public interface SourceFile {
  /** A table as text, the options under which to type it, and where it came from. */
  record Converted(DelimitedText text, ReadSettings options, SourceFile origin) {}

  Map<String, String> detected();

  /** Whether {@link #write} gives a file of this format. */
  boolean writes(OutputFormat format);

  /** Writes the original file with the edits. */
  void write(DelimitedText text, CellEdits edits, OutputStream out) throws IOException;

  /** Marks the missing cells that must not be filled as strays. */
  default void protect(DelimitedText text, ParsedTable contents, FileWarnings warnings) {}
}
