package io.putback.formats.binary.stata;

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
import java.util.stream.Stream;

/** Stata's {@code .dta}, in releases 117 to 119 of the format (Stata 13 and later). */
public final class Stata implements TableFormat {
  @Override
  public String extension() {
    return "dta";
  }

  @Override
  public boolean recognises(byte[] start) {
    // Earlier releases start with their number, the byte order, a one and a zero.
    boolean earlier =
        start.length > 4
            && start[0] >= 102
            && start[0] <= 115
            && (start[1] == 1 || start[1] == 2)
            && start[2] == 1;
    return earlier || Bytes.has(start, 0, "<stata_dta>");
  }

  @Override
  public StoredFile open(SeekableByteChannel file) throws IOException {
    return new StataFile(new StataLayout(Bytes.of(file)));
  }

  @Override
  public boolean writes() {
    return true;
  }

  @Override
  public void create(List<StoredColumn> columns, OutputStream out) throws IOException {
    List<StoredColumn> variables = EmptyStataFile.variables(columns);
    new StataFile(new StataLayout(EmptyStataFile.of(variables)))
        .write(part -> variables.stream().map(ColumnChanges::all).toList(), out);
  }

  /** For {@code mi import flong, m(_mj) id(_mi)}. */
  @Override
  public List<StoredColumn> longForm(List<StoredColumn> stacked) {
    return Stream.concat(
            Stream.of(stacked.get(0).withName("_mj"), stacked.get(1).withName("_mi")),
            stacked.stream().skip(2).map(column -> Variables.codedIfFilled(column, stacked.get(0))))
        .toList();
  }
}
