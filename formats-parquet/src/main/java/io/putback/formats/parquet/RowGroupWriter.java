package io.putback.formats.parquet;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;

/** Writes a Parquet file to a stream, a row group at a time. */
final class RowGroupWriter {
  private final ParquetProperties properties = ParquetProperties.builder().build();
  private final MessageType schema;
  private final CompressionCodecName codec;
  private final OutputStream out;
  private final ParquetFileWriter file;
  private OutputStream target;
  private long position;

  RowGroupWriter(MessageType schema, CompressionCodecName codec, OutputStream out)
      throws IOException {
    this.schema = schema;
    this.codec = codec;
    this.out = new BufferedOutputStream(out);
    target = this.out;
    file =
        new ParquetFileWriter(
            new Destination(),
            schema,
            ParquetFileWriter.Mode.CREATE,
            Long.MAX_VALUE,
            0,
            null,
            properties);
    file.start();
  }

  /** {@code cells} gives, for a leaf column and its writer, what writes that column's next row. */
  void write(int rows, BiFunction<ColumnDescriptor, ColumnWriter, IntConsumer> cells)
      throws IOException {
    ColumnChunkPageWriteStore pages =
        new ColumnChunkPageWriteStore(
            new Codecs().getCompressor(codec),
            schema,
            new HeapByteBufferAllocator(),
            properties.getColumnIndexTruncateLength());
    ColumnWriteStore store = properties.newColumnWriteStore(schema, pages);
    List<IntConsumer> columns =
        schema.getColumns().stream()
            .map(column -> cells.apply(column, store.getColumnWriter(column)))
            .toList();
    for (int row = 0; row < rows; row++) {
      for (IntConsumer column : columns) {
        column.accept(row);
      }
      store.endRecord();
    }
    file.startBlock(rows);
    store.flush();
    pages.flushToFileWriter(file);
    file.endBlock();
    store.close();
  }

  /** The library lists a chunk's encodings in an order that differs by run, so they are sorted. */
  void end(Map<String, String> metadata) throws IOException {
    ByteArrayOutputStream held = new ByteArrayOutputStream();
    target = held;
    file.end(new TreeMap<>(metadata));
    byte[] tail = held.toByteArray();
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt(tail.length - 8);
    int start = tail.length - 8 - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(tail, start, length));
    footer.row_groups.stream()
        .flatMap(group -> group.columns.stream())
        .forEach(chunk -> Collections.sort(chunk.meta_data.encodings));
    out.write(tail, 0, start);
    Util.writeFileMetaData(footer, out);
    out.write(tail, tail.length - 8, 8);
    out.flush();
  }

  private final class Destination extends PositionOutputStream implements OutputFile {
    @Override
    public long getPos() {
      return position;
    }

    @Override
    public void write(int value) throws IOException {
      target.write(value);
      position++;
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      target.write(bytes, from, length);
      position += length;
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
