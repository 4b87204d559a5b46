package io.putback.formats.binary.stata;

import io.putback.formats.binary.Bytes;
import io.putback.formats.binary.stata.StataLayout.Variable;
import io.putback.formats.spi.ColumnChanges;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of a {@code .dta} file. It is written by changing those cells' bytes alone. */
record StataFile(StataLayout layout) implements StoredFile {
  /** The entries of the file's map from this one on lie after the long strings. */
  private static final int AFTER_STRINGS = 11;

  @Override
  public Map<String, String> detected() {
    Map<String, String> found = new LinkedHashMap<>();
    found.put("format", "stata " + layout.release);
    found.put("encoding", layout.charset.name());
    return found;
  }

  @Override
  public List<StoredColumn> read(int part) throws IOException {
    ByteBuffer data = ByteBuffer.wrap(layout.bytes).order(layout.order);
    List<StoredColumn> columns = new ArrayList<>();
    for (Variable variable : layout.variables) {
      columns.add(
          (variable.isText() ? texts(variable, data) : numbers(variable, data))
              .described(variable.label(), variable.format()));
    }
    return columns;
  }

  private int place(int row, Variable variable) {
    return layout.data + row * layout.rowBytes + variable.offset();
  }

  private StoredColumn texts(Variable variable, ByteBuffer data) throws IOException {
    @Nullable String[] texts = new String[layout.rows];
    Map<Long, String> shared = new HashMap<>();
    for (int row = 0; row < texts.length; row++) {
      int at = place(row, variable);
      if (variable.type() == StataLayout.LONG_STRING && !shared.containsKey(data.getLong(at))) {
        shared.put(
            data.getLong(at),
            layout.longStrings.text(data.getLong(at), layout.order, layout.charset));
      }
      String text =
          variable.type() == StataLayout.LONG_STRING
              ? shared.get(data.getLong(at))
              : Bytes.terminated(layout.bytes, at, variable.type(), layout.charset);
      texts[row] = "".equals(text) ? null : text;
    }
    return StoredColumn.ofTexts(variable.name(), texts);
  }

  private StoredColumn numbers(Variable variable, ByteBuffer data) {
    StorageType type = StorageType.of(variable.type());
    DateUnit unit = DateUnit.of(variable.format());
    double[] numbers = new double[layout.rows];
    Map<Integer, String> codes = new HashMap<>();
    for (int row = 0; row < numbers.length; row++) {
      long bits = type.bits(data, place(row, variable));
      numbers[row] = unit.seconds(type.number(bits));
      if (!type.missingCode(bits).isEmpty()) {
        codes.put(row, type.missingCode(bits));
      }
    }
    return new StoredColumn(variable.name(), unit.kind(), numbers)
        .withValueLabels(layout.labelSets.getOrDefault(variable.labelSet(), Map.of()))
        .withMissingCodes(codes);
  }

  @Override
  public void write(Editor editor, OutputStream out) throws IOException {
    List<ColumnChanges> changes = editor.changes(0);
    ByteBuffer data = ByteBuffer.wrap(layout.bytes.clone()).order(layout.order);
    LongStrings strings = layout.longStrings.copy();
    for (int j = 0; j < changes.size(); j++) {
      Variable variable = layout.variables.get(j);
      DateUnit unit = DateUnit.of(variable.format());
      StoredColumn after = changes.get(j).after();
      for (int row : changes.get(j).rows().stream().toArray()) {
        int at = place(row, variable);
        if (variable.isText()) {
          boolean isLong = variable.type() == StataLayout.LONG_STRING;
          byte[] text =
              Bytes.ofFill(
                  Objects.requireNonNullElse(after.text(row), ""),
                  layout.charset,
                  isLong ? Integer.MAX_VALUE : variable.type(),
                  variable.name());
          if (isLong) {
            data.putLong(
                at, text.length == 0 ? 0 : strings.define(row + 1L, j + 1L, text, layout.order));
          } else {
            data.put(at, Arrays.copyOf(text, variable.type()));
          }
        } else {
          StorageType type = StorageType.of(variable.type());
          type.put(
              data,
              at,
              after.isMissing(row)
                  ? type.missingBits(after.missingCodes().getOrDefault(row, ""))
                  : type.nearest(unit.count(after.number(row))));
        }
      }
    }
    cutSortOrder(data, changes);
    byte[] section = strings.toBytes(layout.order);
    for (int entry = AFTER_STRINGS; entry < 14; entry++) {
      int at = layout.map + 8 * entry;
      data.putLong(at, data.getLong(at) + section.length - (layout.stringsTo - layout.stringsFrom));
    }
    out.write(data.array(), 0, layout.stringsFrom);
    out.write(section);
    out.write(data.array(), layout.stringsTo, layout.bytes.length - layout.stringsTo);
  }

  /** Stata believes a file that says it is sorted, which a filled variable no longer is. */
  private void cutSortOrder(ByteBuffer data, List<ColumnChanges> changes) {
    boolean cut = false;
    for (int i = 0; i < changes.size(); i++) {
      int at = layout.sortOrder + i * layout.sortEntry;
      int variable = layout.sortEntry == 4 ? data.getInt(at) : data.getChar(at);
      if (variable < 1 || variable > changes.size()) {
        return;
      }
      cut |= !changes.get(variable - 1).rows().isEmpty();
      if (cut) {
        data.put(at, new byte[layout.sortEntry]);
      }
    }
  }
}
