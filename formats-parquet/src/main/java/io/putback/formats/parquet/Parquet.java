package io.putback.formats.parquet;

import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredFile;
import io.putback.formats.spi.TableFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** Apache Parquet. Its library is loaded only when a file is opened or made. */
public final class Parquet implements TableFormat {
  @Override
  public String extension() {
    return "parquet";
  }

  @Override
  public boolean recognises(byte[] start) {
    // A table of text can start with these letters too, but not with a page header after them.
    return start.length >= 5
        && new String(start, 0, 4, StandardCharsets.ISO_8859_1).matches("PAR[1E]")
        && IntStream.range(4, Math.min(start.length, 256))
            .anyMatch(i -> start[i] >= 0 && start[i] < '\t');
  }

  @Override
  public StoredFile open(SeekableByteChannel file) throws IOException {
    return ParquetFile.open(file);
  }

  @Override
  public boolean writes() {
    return true;
  }

  @Override
  public void create(List<StoredColumn> columns, OutputStream out) throws IOException {
    NewParquetFile.write(columns, out);
  }
}
