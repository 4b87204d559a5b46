package io.putback.formats.binary.sas;

import io.putback.formats.binary.Bytes;
import io.putback.formats.spi.StoredFile;
import io.putback.formats.spi.TableFormat;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;

/** SAS's {@code .sas7bdat}, which is only read. */
public final class Sas implements TableFormat {
  private static final String MAGIC = "\u00c2\u00ea\u0081`\u00b3\u0014\u0011\u00cf\u00bd\u0092";

  @Override
  public String extension() {
    return "sas7bdat";
  }

  @Override
  public boolean recognises(byte[] start) {
    return Bytes.has(start, 12, MAGIC);
  }

  @Override
  public StoredFile open(SeekableByteChannel file) throws IOException {
    return new SasFile(Bytes.of(file));
  }
}
