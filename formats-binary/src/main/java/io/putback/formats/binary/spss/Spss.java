package io.putback.formats.binary.spss;

import io.putback.api.DataException;
import io.putback.formats.binary.Bytes;
import io.putback.formats.binary.Variables;
import io.putback.formats.spi.ColumnChanges;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredFile;
import io.putback.formats.spi.TableFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** SPSS's system file, {@code .sav}; the compressed {@code .zsav} is read, and written as one. */
public final class Spss implements TableFormat {
  @Override
  public String extension() {
    return "sav";
  }

  @Override
  public boolean recognises(byte[] start) {
    return Bytes.has(start, 0, "$FL2") || Bytes.has(start, 0, "$FL3") || isEncrypted(start);
  }

  private static boolean isEncrypted(byte[] start) {
    return Bytes.has(start, 8, "ENCRYPTEDSAV");
  }

  @Override
  public StoredFile open(SeekableByteChannel file) throws IOException {
    byte[] bytes = Bytes.of(file);
    if (isEncrypted(bytes)) {
      throw new IOException("it is encrypted; in SPSS, save it without a password");
    }
    SpssDictionary dictionary = new SpssDictionary(bytes);
    return new SpssFile(dictionary, CaseCompression.expand(dictionary));
  }

  @Override
  public boolean writes() {
    return true;
  }

  @Override
  public void create(List<StoredColumn> columns, OutputStream out) throws IOException {
    List<StoredColumn> variables = NewDictionary.variables(columns);
    SpssDictionary dictionary = new SpssDictionary(NewDictionary.of(variables));
    long size = 8L * dictionary.slots * dictionary.cases;
    if (size > MOST_BYTES) {
      throw new DataException(
          "The SPSS file would be over the limit of 2 GB; write Parquet or CSV.");
    }
    new SpssFile(dictionary, new byte[(int) size])
        .write(part -> variables.stream().map(ColumnChanges::all).toList(), out);
  }

  /** SPSS pools over a file that is split by {@code Imputation_}. */
  @Override
  public List<StoredColumn> longForm(List<StoredColumn> stacked) {
    StoredColumn number =
        stacked
            .get(0)
            .withName("Imputation_")
            .described("Imputation Number", "")
            .withValueLabels(Map.of(0.0, "Original data"));
    return Stream.concat(
            Stream.of(number),
            stacked.stream().skip(2).map(column -> Variables.codedIfFilled(column, number)))
        .toList();
  }
}
