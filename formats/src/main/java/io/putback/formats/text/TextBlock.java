package io.putback.formats.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.LongStream;

/**
 * A stretch of a file that holds whole records: the first {@code length} bytes. Data rows lie from
 * {@code from} to {@code to}; a header or a footer lies outside.
 *
 * @param line the line on which {@code from} lies, from 1
 * @param mostRows at least the number of rows
 * @param sheet whether each record counts as one line, as the rows of a sheet do
 * @param aside the lines, in rising order, of the records between those ends that are no data
 */
public record TextBlock(
    byte[] bytes,
    int length,
    int from,
    int to,
    long line,
    int mostRows,
    boolean ascii,
    boolean sheet,
    long[] aside) {
  public TextBlock(byte[] bytes, int length, long line, int mostRows, boolean ascii) {
    this(bytes, length, 0, length, line, mostRows, ascii, false, new long[0]);
  }

  public static TextBlock ofSheet(byte[] bytes, int rows) {
    return new TextBlock(bytes, bytes.length, 0, bytes.length, 1, rows, false, true, new long[0]);
  }

  public TextBlock startingAt(int start, long startLine) {
    return new TextBlock(
        bytes,
        length,
        start,
        to,
        startLine,
        mostRows - (int) (startLine - line),
        ascii,
        sheet,
        aside);
  }

  public TextBlock endingAt(int end) {
    return new TextBlock(bytes, length, from, end, line, mostRows, ascii, sheet, aside);
  }

  /** This block with more lines set aside. */
  public TextBlock without(Collection<Long> lines) {
    long[] all =
        LongStream.concat(Arrays.stream(aside), lines.stream().mapToLong(Long::longValue))
            .sorted()
            .toArray();
    return new TextBlock(bytes, length, from, to, line, mostRows, ascii, sheet, all);
  }

  public boolean isAside(long number) {
    return aside.length > 0 && Arrays.binarySearch(aside, number) >= 0;
  }
}
