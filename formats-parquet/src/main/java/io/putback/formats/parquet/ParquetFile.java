package io.putback.formats.parquet;

import io.putback.api.DataException;
import io.putback.formats.spi.ColumnChanges;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import io.putback.formats.spi.StoredFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.crypto.ParquetCryptoRuntimeException;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * A Parquet file, whose parts are its row groups. A cell that does not change is copied as stored.
 */
final class ParquetFile implements StoredFile {
  private static final String ENCRYPTED = "it is encrypted; write a copy that is not";

  /** The bytes that a cell takes while its part is filled. */
  private static final int CELL_BYTES = 16;

  private final ParquetFileReader reader;
  private final MessageType schema;

  /** The row groups that have rows, by their places. */
  private final int[] groups;

  private CompressionCodecName codec = CompressionCodecName.SNAPPY;

  private ParquetFile(ParquetFileReader reader, long size) throws IOException {
    this.reader = reader;
    schema = reader.getFileMetaData().getSchema();
    List<BlockMetaData> blocks = reader.getRowGroups();
    groups =
        IntStream.range(0, blocks.size()).filter(i -> blocks.get(i).getRowCount() > 0).toArray();
    if (groups.length == 0) {
      throw new IOException("it has no rows");
    }
    for (BlockMetaData block : blocks) {
      if (block.getRowCount()
          > Math.min(
              Integer.MAX_VALUE,
              Runtime.getRuntime().maxMemory()
                  / CELL_BYTES
                  / Math.max(1, schema.getFieldCount()))) {
        throw new IOException(
            "a row group of "
                + block.getRowCount()
                + " rows does not fit in memory; allow more with -Xmx (in PUTBACK_OPTS), or write smaller row groups");
      }
      for (ColumnChunkMetaData chunk : block.getColumns()) {
        if (chunk.isEncrypted()) {
          throw new IOException(ENCRYPTED);
        }
        codec = chunk.getCodec();
        if (!Codecs.KNOWN.contains(codec)) {
          throw new IOException(
              "it is compressed with " + codec + "; write it with snappy, zstd or gzip");
        }
        if (chunk.getTotalSize() < 0 || chunk.getTotalSize() > size) {
          throw new EOFException();
        }
      }
    }
  }

  static StoredFile open(SeekableByteChannel file) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new Codecs())
            .usePageChecksumVerification()
            .build();
    try {
      return new ParquetFile(ParquetFileReader.open(new ChannelInput(file), options), file.size());
    } catch (ParquetCryptoRuntimeException needsKey) {
      throw new IOException(ENCRYPTED);
    }
  }

  @Override
  public Map<String, String> detected() {
    Map<String, String> found = new LinkedHashMap<>();
    found.put("format", "parquet");
    found.put("compression", codec.name().toLowerCase(Locale.ROOT));
    return found;
  }

  @Override
  public int parts() {
    return groups.length;
  }

  private int rows(int part) {
    return (int) reader.getRowGroups().get(groups[part]).getRowCount();
  }

  private ColumnReadStore columns(int part) throws IOException {
    return new ColumnReadStoreImpl(
        reader.readRowGroup(groups[part]),
        new DummyRecordConverter(schema).getRootConverter(),
        schema,
        reader.getFileMetaData().getCreatedBy());
  }

  private static boolean isFlat(Type field) {
    return field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED);
  }

  @Override
  public List<StoredColumn> read(int part) throws IOException {
    ColumnReadStore store = columns(part);
    return schema.getFields().stream()
        .map(
            field ->
                isFlat(field)
                    ? CellType.of(field.asPrimitiveType())
                        .read(
                            store.getColumnReader(
                                schema.getColumnDescription(new String[] {field.getName()})),
                            rows(part))
                    : new StoredColumn(field.getName(), Kind.OTHER, new double[rows(part)]))
        .toList();
  }

  @Override
  public void write(Editor editor, OutputStream out) throws IOException {
    RowGroupWriter writer = new RowGroupWriter(schema, codec, out);
    for (int part = 0; part < groups.length; part++) {
      List<ColumnChanges> changes = editor.changes(part);
      try {
        ColumnReadStore store = columns(part);
        int rows = rows(part);
        writer.write(
            rows,
            (column, into) ->
                new Copy(
                    column,
                    store.getColumnReader(column),
                    into,
                    changes.get(schema.getFieldIndex(column.getPath()[0]))));
      } catch (org.apache.parquet.ParquetRuntimeException e) {
        throw new DataException(
            "A nested column of the Parquet file is damaged; get a new copy.", e);
      }
    }
    writer.end(reader.getFileMetaData().getKeyValueMetaData());
  }

  /** Copies one leaf column, row by row. */
  private static final class Copy implements IntConsumer {
    private final ColumnDescriptor column;
    private final ColumnReader from;
    private final ColumnWriter into;
    private final ColumnChanges changes;
    private final CellType type;

    Copy(ColumnDescriptor column, ColumnReader from, ColumnWriter into, ColumnChanges changes) {
      this.column = column;
      this.from = from;
      this.into = into;
      this.changes = changes;
      type = CellType.of(column.getPrimitiveType());
    }

    @Override
    public void accept(int row) {
      if (changes.rows().get(row)) {
        type.write(changes.after(), row, into);
        if (from.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
          from.skip();
        }
        from.consume();
        return;
      }
      // Past the last value, the reader gives a repetition level of 0.
      do {
        copy(from.getCurrentRepetitionLevel(), from.getCurrentDefinitionLevel());
        from.consume();
      } while (from.getCurrentRepetitionLevel() > 0);
    }

    private void copy(int repetition, int definition) {
      if (definition < column.getMaxDefinitionLevel()) {
        into.writeNull(repetition, definition);
        return;
      }
      switch (column.getPrimitiveType().getPrimitiveTypeName()) {
        case INT32 -> into.write(from.getInteger(), repetition, definition);
        case INT64 -> into.write(from.getLong(), repetition, definition);
        case BOOLEAN -> into.write(from.getBoolean(), repetition, definition);
        case FLOAT -> into.write(from.getFloat(), repetition, definition);
        case DOUBLE -> into.write(from.getDouble(), repetition, definition);
        default -> into.write(from.getBinary(), repetition, definition);
      }
    }
  }
}
