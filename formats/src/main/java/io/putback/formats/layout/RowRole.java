package io.putback.formats.layout;

import io.putback.formats.settings.TableRange;
import io.putback.formats.text.Encoding;
import io.putback.formats.text.FileWarnings;
import io.putback.formats.text.Records;
import java.util.List;

/** Why a row is set aside: kept as typed, and neither used nor filled. */
public enum RowRole {
  TITLE("title", ""),
  COMMENT("comment", ""),
  HEADER("header", "part of the header, such as units"),
  REPEAT("repeated header", ""),
  NOTE("note", "notes or headings"),
  TOTAL("total", "totals or averages of other rows"),
  OTHER_TABLE("another table", ""),
  OUTSIDE("outside the range", "");

  /** More rows than this make an option too long to print. */
  private static final int MOST_ADVISED = 40;

  private final String word;
  private final String meaning;

  RowRole(String word, String meaning) {
    this.word = word;
    this.meaning = meaning;
  }

  /** Lists a row for the user, unless it is empty. */
  void record(TextLine line, FileWarnings warnings) {
    if (line.filled() > 0) {
      record(line.number(), line.number(), line.text(), warnings);
    }
  }

  public void record(Records fields, Encoding encoding, FileWarnings warnings) {
    record(TextLine.of(fields, encoding), warnings);
  }

  void record(long first, long last, String text, FileWarnings warnings) {
    warnings.setAside(first, last, word, text);
  }

  /** Says that some lines were set aside, and how to have them used. */
  public void warn(List<Long> lines, TableRange range, FileWarnings warnings) {
    if (!lines.isEmpty()) {
      warnings.warn(
          word,
          warnings.lines(lines)
              + (lines.size() == 1 ? " is" : " are")
              + " taken as "
              + meaning
              + ": kept as typed, and neither used nor filled. To use such a row as data, name it as in "
              + range.flag(true, lines.subList(0, lines.size() > MOST_ADVISED ? 1 : lines.size()))
              + ".");
    }
  }

  /** Says that some lines are used as data although they may have this role. */
  public void doubt(List<Long> lines, TableRange range, FileWarnings warnings) {
    if (!lines.isEmpty()) {
      warnings.warn(
          word + "?",
          warnings.lines(lines)
              + " may be "
              + meaning
              + ", but "
              + (lines.size() == 1 ? "is" : "are")
              + " used as data. To keep such a row as typed and not use it, name it as in "
              + range.flag(false, lines.subList(0, lines.size() > MOST_ADVISED ? 1 : lines.size()))
              + ".");
    }
  }
}
