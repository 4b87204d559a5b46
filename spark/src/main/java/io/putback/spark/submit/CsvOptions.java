package io.putback.spark.submit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Option;

/** How CSV is read and written: as text, with a header, in UTF-8, and quoted as RFC 4180 says. */
final class CsvOptions {
  private static final List<String> MARKERS = List.of("NA", "N/A", "NaN", "NULL", "?", ".", "#N/A");

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates CSV cells (default: a comma).")
  private String delimiter = ",";

  @Option(
      names = "--multiline",
      description = "CSV cells may hold line breaks. Each file is then read by one task.")
  private boolean multiline;

  @Option(
      names = "--missing",
      paramLabel = "TOKEN",
      description = "A CSV cell that is a hole, in place of NA, NULL and the like. Repeatable.")
  private List<String> missing = new ArrayList<>();

  /** The cells that are holes, in upper case. */
  List<String> markers() {
    return Stream.concat(Stream.of(""), (missing.isEmpty() ? MARKERS : missing).stream())
        .map(marker -> marker.strip().toUpperCase(Locale.ROOT))
        .toList();
  }

  Dataset<Row> read(SparkSession spark, String path) {
    DataFrameReader reader =
        spark.read().options(dialect()).option("mode", "FAILFAST").option("multiLine", multiline);
    Dataset<Row> table = reader.csv(path);
    // Unless told to compare headers, Spark reads every file by the first one's.
    return table.inputFiles().length > 1 ? reader.option("enforceSchema", false).csv(path) : table;
  }

  /**
   * The header as it is typed; Spark renames a blank name, and ones that differ at most by case.
   */
  List<String> header(Dataset<Row> table) {
    Row first =
        table
            .sparkSession()
            .read()
            .options(dialect())
            .option("header", false)
            .option("multiLine", multiline)
            .csv(table.inputFiles())
            .first();
    return IntStream.range(0, first.size())
        .mapToObj(j -> Objects.requireNonNullElse(first.getString(j), ""))
        .toList();
  }

  void write(Dataset<Row> table, String path) {
    table.write().options(dialect()).option("emptyValue", "").csv(path);
  }

  private Map<String, String> dialect() {
    return Map.of(
        "header",
        "true",
        "sep",
        delimiter,
        "escape",
        "\"",
        "ignoreLeadingWhiteSpace",
        "false",
        "ignoreTrailingWhiteSpace",
        "false");
  }
}
