package io.putback.formats.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes rows of results as UTF-8 CSV. Text that a spreadsheet would run as a formula gets an
 * apostrophe in front; numbers do not. For one thread at a time.
 */
public final class CsvOutput implements Flushable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]\\p{Sc}?[.,]?\\d[\\d.,]*(?:[eE][-+]?\\d+)?(?: ?[%\\p{Sc}]| \\p{L}+)?");

  private final CsvWriter writer;

  /** Writes to a stream that stays open; {@link #flush} after the last row. */
  public CsvOutput(OutputStream out) {
    writer = writer(out, ',');
  }

  public void row(String... cells) {
    row(Arrays.asList(cells));
  }

  public void row(List<String> cells) {
    List<String> guarded = new ArrayList<>(cells.size());
    for (String cell : cells) {
      guarded.add(isFormula(cell) ? "'" + cell : cell);
    }
    // A lone empty cell would be a blank line, which readers skip.
    writer.writeRecord(guarded.size() == 1 && guarded.get(0).isEmpty() ? List.of("NA") : guarded);
  }

  /** The fewest digits that read back as the value, the same on every JDK; empty for NaN. */
  public static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    if (Double.isNaN(value)) {
      return "";
    }
    BigDecimal digits = Digits.shortest(value);
    int magnitude = digits.precision() - digits.scale() - 1;
    return magnitude > 20 || magnitude < -7
        ? digits.movePointLeft(magnitude).stripTrailingZeros().toPlainString() + "e" + magnitude
        : digits.toPlainString();
  }

  @Override
  public void flush() throws IOException {
    writer.flush();
  }

  /** A writer that guards nothing. It buffers, and reports a failure as an UncheckedIOException. */
  public static CsvWriter writer(OutputStream out, char delimiter) {
    return CsvWriter.builder().fieldSeparator(delimiter).lineDelimiter(LineDelimiter.LF).build(out);
  }

  private static boolean isFormula(String cell) {
    if (cell.length() < 2 || "=+-@\t\r".indexOf(cell.charAt(0)) < 0 || cell.equals("-Inf")) {
      return false;
    }
    return !NUMBER.matcher(cell).matches();
  }
}
