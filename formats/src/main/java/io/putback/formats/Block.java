package io.putback.formats;

/**
 * A stretch of a file that holds whole records: the first {@code length} bytes. Data rows lie from
 * {@code from} to {@code to}; a header or a footer lies outside.
 *
 * @param line the line on which {@code from} lies, from 1
 * @param mostRows at least the number of rows
 */
record Block(byte[] bytes, int length, int from, int to, long line, int mostRows, boolean ascii) {
  Block startingAt(int start, long startLine) {
    return new Block(
        bytes, length, start, to, startLine, mostRows - (int) (startLine - line), ascii);
  }

  Block endingAt(int end) {
    return new Block(bytes, length, from, end, line, mostRows, ascii);
  }
}
