package io.putback.formats.parquet;

import io.putback.formats.spi.StoredColumn;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * Writes columns that came from another format. Parquet has no value labels, so codes stay codes.
 */
final class NewParquetFile {
  private static final int GROUP_CELLS = 4_000_000;

  private NewParquetFile() {}

  static void write(List<StoredColumn> columns, OutputStream out) throws IOException {
    MessageType schema =
        new MessageType("table", columns.stream().map(NewParquetFile::type).toList());
    RowGroupWriter writer = new RowGroupWriter(schema, CompressionCodecName.SNAPPY, out);
    int rows = columns.get(0).size();
    int each = Math.max(1, GROUP_CELLS / columns.size());
    for (int next = 0; next < rows; next += each) {
      int first = next;
      writer.write(
          Math.min(each, rows - first),
          (column, into) -> {
            CellType type = CellType.of(column.getPrimitiveType());
            StoredColumn cells = columns.get(schema.getFieldIndex(column.getPath()[0]));
            return row -> type.write(cells, first + row, into);
          });
    }
    writer.end(Map.of());
  }

  private static Type type(StoredColumn column) {
    boolean whole =
        Arrays.stream(column.numbers())
            .noneMatch(value -> Math.abs(value - Math.rint(value)) > 0 || Math.abs(value) > 0x1p53);
    return (switch (column.kind()) {
          case NUMBER -> Types.optional(whole ? PrimitiveTypeName.INT64 : PrimitiveTypeName.DOUBLE);
          case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
          case TIMESTAMP ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          false, LogicalTypeAnnotation.TimeUnit.MICROS));
          case TEXT, OTHER ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
        })
        .named(column.name());
  }
}
