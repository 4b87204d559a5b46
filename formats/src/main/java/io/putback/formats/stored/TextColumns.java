package io.putback.formats.stored;

import io.putback.api.ColumnType;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The edited cells of a text file or a workbook, as typed columns. */
public final class TextColumns {
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,14}");

  private TextColumns() {}

  public static List<StoredColumn> of(DelimitedText text, CellEdits edits) {
    ParsedTable contents = edits.contents();
    int rows = contents.table().rowCount();
    @Nullable String[][] texts = new String[contents.table().columnCount()][];
    Arrays.setAll(texts, j -> new String[isMeasured(contents, j) ? 0 : rows]);
    text.rescan(
        (row, fields) -> {
          for (int j = 0; j < texts.length; j++) {
            if (texts[j].length > 0 && !edits.isHole(row, j)) {
              texts[j][row] = edits.text(row, j, fields, text.encoding());
            }
          }
        });
    return IntStream.range(0, texts.length).mapToObj(j -> column(edits, j, texts[j])).toList();
  }

  /** Only text can keep a stray word, a limit or a time of day. */
  private static boolean isMeasured(ParsedTable contents, int j) {
    ColumnSpelling spelling = contents.spelling(j);
    boolean clock = spelling instanceof DateSpelling dates && dates.example().parts().isEmpty();
    return (spelling.type() == ColumnType.NUMERIC || spelling.type() == ColumnType.DATE)
        && !clock
        && contents.strays()[j].isEmpty();
  }

  private static StoredColumn column(CellEdits edits, int j, @Nullable String[] texts) {
    String name = edits.after(j).name();
    if (texts.length > 0) {
      boolean whole =
          Arrays.stream(texts).allMatch(text -> text == null || WHOLE.matcher(text).matches());
      return whole
          ? new StoredColumn(
              name,
              Kind.NUMBER,
              Arrays.stream(texts)
                  .mapToDouble(text -> text == null ? Double.NaN : Double.parseDouble(text))
                  .toArray())
          : StoredColumn.ofTexts(name, texts);
    }
    double[] values =
        IntStream.range(0, edits.after(j).size()).mapToDouble(row -> edits.value(row, j)).toArray();
    boolean days = Arrays.stream(values).noneMatch(value -> Math.abs(value % 86_400) > 0);
    return new StoredColumn(
        name,
        edits.contents().spelling(j).type() == ColumnType.NUMERIC
            ? Kind.NUMBER
            : days ? Kind.DATE : Kind.TIMESTAMP,
        values);
  }
}
