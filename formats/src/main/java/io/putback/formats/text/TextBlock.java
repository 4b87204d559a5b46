package io.putback.formats.text;

/**
 * A stretch of a file that holds whole records: the first {@code length} bytes. Data rows lie from
 * {@code from} to {@code to}; a header or a footer lies outside.
 *
 * @param line the line on which {@code from} lies, from 1
 * @param mostRows at least the number of rows
 */
public record TextBlock(
    byte[] bytes, int length, int from, int to, long line, int mostRows, boolean ascii) {
  public TextBlock startingAt(int start, long startLine) {
    return new TextBlock(
        bytes, length, start, to, startLine, mostRows - (int) (startLine - line), ascii);
  }

  public TextBlock endingAt(int end) {
    return new TextBlock(bytes, length, from, end, line, mostRows, ascii);
  }
}
