package io.putback.formats.binary.spss;

import io.putback.formats.binary.Bytes;
import io.putback.formats.spi.ColumnChanges;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import io.putback.formats.spi.StoredFile;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cells of a system file. It is written with its dictionary as it was. */
record SpssFile(SpssDictionary dictionary, byte[] cases) implements StoredFile {
  /** Starts a column's display format, which is then SPSS's number for it. */
  static final String DISPLAY = "spss:";

  @Override
  public Map<String, String> detected() {
    Map<String, String> found = new LinkedHashMap<>();
    found.put("format", "spss");
    found.put("encoding", dictionary.charset.name());
    return found;
  }

  private int caseBytes() {
    return 8 * dictionary.slots;
  }

  @Override
  public List<StoredColumn> read(int part) {
    return dictionary.variables.stream()
        .map(
            variable ->
                (variable.width > 0 ? texts(variable) : numbers(variable))
                    .described(dictionary.text(variable.label), DISPLAY + variable.format))
        .toList();
  }

  private StoredColumn texts(SpssVariable variable) {
    List<String> declared = variable.missing.stream().map(dictionary::text).toList();
    @Nullable String[] texts = new String[cases.length / caseBytes()];
    Map<Integer, String> codes = new HashMap<>();
    byte[] field = new byte[variable.width];
    for (int row = 0; row < texts.length; row++) {
      for (int i = 0; i < field.length; i++) {
        field[i] = cases[row * caseBytes() + variable.place(i)];
      }
      String text = dictionary.text(field);
      texts[row] = text.isEmpty() || declared.contains(text) ? null : text;
      if (texts[row] == null && !text.isEmpty()) {
        codes.put(row, text);
      }
    }
    return StoredColumn.ofTexts(variable.name, texts).withMissingCodes(codes);
  }

  private StoredColumn numbers(SpssVariable variable) {
    ByteBuffer data = ByteBuffer.wrap(cases).order(dictionary.order);
    double[] numbers = new double[cases.length / caseBytes()];
    Map<Integer, String> codes = new HashMap<>();
    double origin = variable.origin();
    for (int row = 0; row < numbers.length; row++) {
      double value = data.getDouble(row * caseBytes() + variable.place(0));
      boolean absent = value == CaseCompression.SYSTEM_MISSING;
      boolean declared = !absent && variable.isDeclaredMissing(value, dictionary.order);
      numbers[row] = absent || declared ? Double.NaN : value - origin;
      if (declared && Double.isFinite(value)) {
        codes.put(row, BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
      }
    }
    Map<Double, String> labels = new HashMap<>();
    variable.valueLabels.forEach((value, label) -> labels.put(value, dictionary.text(label)));
    return new StoredColumn(variable.name, variable.kind(), numbers)
        .withValueLabels(labels)
        .withMissingCodes(codes);
  }

  @Override
  public void write(Editor editor, OutputStream out) throws IOException {
    List<ColumnChanges> changes = editor.changes(0);
    ByteBuffer data = ByteBuffer.wrap(cases.clone()).order(dictionary.order);
    for (int j = 0; j < changes.size(); j++) {
      SpssVariable variable = dictionary.variables.get(j);
      StoredColumn after = changes.get(j).after();
      for (int row : changes.get(j).rows().stream().toArray()) {
        if (variable.width > 0) {
          putText(data.array(), variable, row, after);
        } else {
          data.putDouble(row * caseBytes() + variable.place(0), stored(variable, after, row));
        }
      }
    }
    ByteBuffer head =
        ByteBuffer.wrap(Arrays.copyOf(dictionary.bytes, dictionary.end)).order(dictionary.order);
    head.put(3, (byte) '2')
        .putInt(SpssDictionary.COMPRESSION_PLACE, Math.min(1, dictionary.compression));
    out.write(head.array());
    if (dictionary.compression == 0) {
      out.write(data.array());
    } else {
      BufferedOutputStream buffered = new BufferedOutputStream(out);
      CaseCompression.pack(data, dictionary, buffered);
      buffered.flush();
    }
  }

  private void putText(byte[] data, SpssVariable variable, int row, StoredColumn after) {
    String code = variable.missing.isEmpty() ? "" : after.missingCodes().getOrDefault(row, "");
    byte[] text =
        Bytes.ofFill(
            Objects.requireNonNullElse(after.text(row), code),
            dictionary.charset,
            variable.width,
            variable.name);
    int from = row * caseBytes() + variable.place(0);
    int others = SpssVariable.segments(variable.width) - 1;
    Arrays.fill(
        data, from, from + 256 * others + (variable.width - 252 * others + 7) / 8 * 8, (byte) ' ');
    for (int i = 0; i < text.length; i++) {
      data[row * caseBytes() + variable.place(i)] = text[i];
    }
  }

  private double stored(SpssVariable variable, StoredColumn after, int row) {
    if (after.isMissing(row)) {
      double code = NewDictionary.number(after.missingCodes().getOrDefault(row, ""));
      return variable.isDeclaredMissing(code, dictionary.order)
          ? code
          : CaseCompression.SYSTEM_MISSING;
    }
    double value = after.number(row);
    return variable.nearestKnown(
        (variable.kind() == Kind.DATE ? 86_400 * Math.rint(value / 86_400) : value)
            + variable.origin(),
        dictionary.order);
  }
}
