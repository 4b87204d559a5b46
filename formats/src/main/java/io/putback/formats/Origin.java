package io.putback.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;

/** A file that is not delimited text, though its table was turned into such text to be read. */
interface Origin {
  /** A table as text, the options under which to type it, and where it came from. */
  record Converted(Text text, ReadOptions options, Origin origin) {}

  Map<String, String> detected();

  /** Whether {@link #write} gives a file of this format. */
  boolean writes(Format format);

  /** Writes the original file with the edits. */
  void write(Text text, Edits edits, OutputStream out) throws IOException;

  /** Marks the missing cells that must not be filled as strays. */
  default void protect(Text text, Contents contents, Notes notes) {}
}
