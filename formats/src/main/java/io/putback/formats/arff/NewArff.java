package io.putback.formats.arff;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.formats.columns.ParsedTable;
import io.putback.formats.edits.CellEdits;
import io.putback.formats.edits.PlainCsv;
import io.putback.formats.layout.DelimitedText;
import io.putback.formats.spelling.DateSpelling;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes any table as a new ARFF file. */
public final class NewArff {
  private static final DateSpelling MOMENTS = DateSpelling.iso(new double[] {1});

  private NewArff() {}

  public static void write(DelimitedText text, CellEdits edits, OutputStream stream)
      throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    ParsedTable contents = edits.contents();
    ColumnType[] types = new ColumnType[text.layout().width()];
    out.write("@relation table\n\n");
    for (int j = 0; j < types.length; j++) {
      Column column = edits.after(j);
      // Only a string attribute can keep a stray word.
      types[j] =
          !contents.strays()[j].isEmpty()
              ? ColumnType.IGNORED
              : column.hasLabels() ? column.type() : contents.spelling(j).type();
      String declared =
          switch (types[j]) {
            case NUMERIC -> "numeric";
            case DATE -> "date \"yyyy-MM-dd'T'HH:mm:ss\"";
            case IGNORED -> "string";
            case CATEGORICAL, ORDINAL ->
                column.labels().stream()
                    .map(ArffLine::quote)
                    .collect(Collectors.joining(",", "{", "}"));
          };
      out.write("@attribute " + ArffLine.quote(column.name()) + " " + declared + "\n");
    }
    out.write("\n@data\n");
    text.rescan(
        (row, fields) -> {
          StringJoiner line = new StringJoiner(",", "", "\n");
          for (int j = 0; j < types.length; j++) {
            if (edits.isHole(row, j)) {
              line.add("?");
            } else {
              line.add(
                  ArffLine.quote(
                      types[j] == ColumnType.DATE
                          ? MOMENTS.write(edits.value(row, j))
                          : PlainCsv.standard(edits, row, j, fields, text.encoding())));
            }
          }
          try {
            out.write(line.toString());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    out.flush();
  }
}
