package io.putback.formats.binary.sas;

import com.epam.parso.Column;
import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.impl.SasFileReaderImpl;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import io.putback.formats.spi.StoredFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a SAS data set. Its value labels are in a catalogue of their own, and are not read.
 */
record SasFile(byte[] bytes) implements StoredFile {
  private static final double SECONDS_TO_1970 = 3653 * 86_400.0;
  private static final Pattern TIMESTAMPS =
      Pattern.compile("DATETIME|DATEAMPM|MDYAMPM|DT[A-Z]+|NLDATM.*|[BE]8601D[NTXZ]|IS8601D[NTZ]");
  private static final Pattern DATES =
      Pattern.compile(
          "DATE|DAY|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|DOWNAME|JUL(DAY|IAN)|MON(NAME|TH|YY)|QTRR?|WEEK(DATE|DATX|DAY|[UVW])|WORDDAT[EX]|YEAR|YYMON|NLDATE.*|([BE]|IS)8601DA");

  @Override
  public Map<String, String> detected() {
    return Map.of("format", "sas");
  }

  @Override
  public List<StoredColumn> read(int part) throws IOException {
    SasPages pages = new SasPages(bytes);
    SasFileReader reader = new SasFileReaderImpl(new ByteArrayInputStream(pages.bytes), true);
    SasFileProperties properties = reader.getSasFileProperties();
    List<Column> columns = reader.getColumns();
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (long left = Math.min(properties.getRowCount(), bytes.length); left > 0; left--) {
      Object[] row = reader.readNext();
      if (row != null) {
        rows.add(row);
      }
    }
    if (columns.isEmpty()
        || rows.size() < properties.getRowCount() - properties.getDeletedRowCount()) {
      throw new IOException(
          "it is damaged, or encrypted with a password; in SAS, copy it without one");
    }
    Charset charset =
        Charset.forName(Objects.requireNonNullElse(properties.getEncoding(), "windows-1252"));
    List<StoredColumn> read = new ArrayList<>();
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      boolean text = column.getType() == String.class && !pages.numbers.get(j);
      read.add(
          (text ? texts(column, rows, j, charset) : numbers(column, rows, j))
              .described(Objects.requireNonNullElse(column.getLabel(), ""), ""));
    }
    return read;
  }

  private static StoredColumn texts(
      Column column, List<@Nullable Object[]> rows, int j, Charset charset) {
    @Nullable String[] texts = new String[rows.size()];
    Arrays.setAll(
        texts, row -> rows.get(row)[j] instanceof byte[] text ? new String(text, charset) : null);
    return StoredColumn.ofTexts(column.getName(), texts);
  }

  private static StoredColumn numbers(Column column, List<@Nullable Object[]> rows, int j) {
    String format =
        column.getFormat().getName().toUpperCase(Locale.ROOT).replaceFirst("[\\d.]+$", "");
    Kind kind =
        TIMESTAMPS.matcher(format).matches()
            ? Kind.TIMESTAMP
            : DATES.matcher(format).matches() ? Kind.DATE : Kind.NUMBER;
    double[] numbers = new double[rows.size()];
    Map<Integer, String> codes = new HashMap<>();
    for (int row = 0; row < numbers.length; row++) {
      Object cell = rows.get(row)[j];
      if (column.getType() != String.class) {
        numbers[row] =
            cell instanceof Date date
                ? (double) date.toInstant().toEpochMilli() / 1000
                : cell instanceof Number number ? number.doubleValue() : Double.NaN;
        continue;
      }
      long bits = bits(cell instanceof byte[] own ? own : new byte[0], column.getLength());
      double value = Double.longBitsToDouble(bits);
      numbers[row] =
          kind == Kind.NUMBER ? value : value * (kind == Kind.DATE ? 86_400 : 1) - SECONDS_TO_1970;
      // The special missing values .A to .Z are numbered from 2, or spelled, in a NaN's sixth byte.
      int tag = (int) (~bits >> 40) & 0xff;
      int letter = tag >= 'A' ? tag : tag - 2 + 'A';
      if (Double.isNaN(value) && letter >= 'A' && letter <= 'Z' && (tag <= 27 || tag >= 'A')) {
        codes.put(row, "." + Character.toLowerCase((char) letter));
      }
    }
    return new StoredColumn(column.getName(), kind, numbers).withMissingCodes(codes);
  }

  /** A number of under eight bytes lacks its lowest ones. */
  private static long bits(byte[] lowestFirst, int length) {
    long bits = 0;
    for (int i = 0; i < lowestFirst.length; i++) {
      bits |= (lowestFirst[i] & 0xffL) << (8 * (8 - length + i));
    }
    return bits;
  }
}
