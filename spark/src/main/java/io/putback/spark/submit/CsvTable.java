package io.putback.spark.submit;

import static org.apache.spark.sql.functions.bool_and;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import io.putback.spark.PutbackModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * A table of text with a typed twin. Only the holes are written from the twin, so a known cell
 * keeps its spelling: Spark's own inference would turn 007 into 7.
 */
final class CsvTable {
  private static final List<Spelling> SPELLINGS =
      List.of(
          new Spelling(DataTypes.LongType, "^[-+]?(0|[1-9][0-9]{0,17})$"),
          new Spelling(
              DataTypes.DoubleType,
              "^[-+]?((0|[1-9][0-9]*)([.][0-9]*)?|[.][0-9]+)([eE][-+]?[0-9]+)?$"),
          new Spelling(DataTypes.DateType, "^[0-9]{4}-[0-9]{2}-[0-9]{2}$"));

  private final List<String> header;
  private final List<String> names;
  private final List<String> markers;
  private final Dataset<Row> text;
  private final List<Column> casts = new ArrayList<>();
  private final List<Column> typed = new ArrayList<>();

  /** A column has the first type whose pattern all of its known cells match. */
  private record Spelling(DataType type, String pattern) {}

  CsvTable(Dataset<Row> table, List<String> header, List<String> markers) {
    this.header = header;
    String[] distinct = table.columns();
    this.names =
        IntStream.range(0, distinct.length)
            .mapToObj(
                j ->
                    header.get(j).isEmpty() || Collections.frequency(header, header.get(j)) > 1
                        ? distinct[j]
                        : header.get(j))
            .toList();
    this.markers = markers;
    this.text =
        table.toDF(
            IntStream.range(0, names.size()).mapToObj(this::textName).toArray(String[]::new));
    List<Column> checks = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      Column cell = trim(known(j));
      SPELLINGS.forEach(
          spelling ->
              checks.add(
                  bool_and(
                      cell.rlike(spelling.pattern())
                          .and(cell.isNull().or(cell.try_cast(spelling.type()).isNotNull())))));
    }
    Row matches = text.select(checks.toArray(Column[]::new)).first();
    for (int j = 0; j < names.size(); j++) {
      Column column = known(j);
      for (int i = SPELLINGS.size() - 1; i >= 0; i--) {
        if (Boolean.TRUE.equals(matches.get(j * SPELLINGS.size() + i))) {
          column = trim(known(j)).cast(SPELLINGS.get(i).type());
        }
      }
      casts.add(column);
      typed.add(column.as(names.get(j)));
    }
  }

  Dataset<Row> typed() {
    return text.select(typed.toArray(Column[]::new));
  }

  /** The text, with the model's fills in its holes. */
  Dataset<Row> filled(PutbackModel model) {
    Dataset<Row> both =
        model.transform(
            text.select(Stream.concat(Stream.of(col("*")), typed.stream()).toArray(Column[]::new)));
    String[] all = both.columns();
    int width = names.size();
    List<Column> columns = new ArrayList<>();
    for (int j = width; j < all.length; j++) {
      Column filled = col(textName(j));
      int own = j - width;
      // A known cell differs from its twin only where the recipe calls it a hole.
      columns.add(
          own >= width
              ? filled.as(all[j])
              : coalesce(
                      when(filled.equalTo(casts.get(own)), known(own)),
                      filled.cast(DataTypes.StringType),
                      col(textName(own)))
                  .as(header.get(own)));
    }
    return both.toDF(IntStream.range(0, all.length).mapToObj(this::textName).toArray(String[]::new))
        .select(columns.toArray(Column[]::new));
  }

  private Column known(int j) {
    Column cell = col(textName(j));
    return when(upper(trim(cell)).isInCollection(markers).equalTo(false), cell);
  }

  /** A name that none of the table's own columns has. */
  private String textName(int j) {
    String name = "text" + j;
    while (names.contains(name)) {
      name = "_" + name;
    }
    return name;
  }
}
