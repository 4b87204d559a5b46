package io.putback.formats.stored;

import io.putback.formats.spelling.ColumnSpelling;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A stored column's cells as the labels that a table shows, and those labels as cells again. */
final class CellText {
  private final StoredColumn column;
  private final ColumnSpelling plain;
  private final Map<Double, String> labels = new HashMap<>();
  private final Map<String, Double> codes = new HashMap<>();

  CellText(StoredColumn column) {
    this.column = column;
    plain = isDate(column) ? DateSpelling.iso(known(column).toArray()) : NumberSpelling.PLAIN;
    Map<Double, String> given = column.labelsOfNumbers();
    Map<String, Long> uses =
        given.values().stream()
            .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
    given.forEach(
        (code, label) -> {
          String shown =
              label.isBlank()
                  ? digits(code)
                  : uses.getOrDefault(label, 0L) > 1 ? label + " (" + digits(code) + ")" : label;
          labels.put(code, shown);
          codes.put(shown, code);
        });
  }

  static boolean isDate(StoredColumn column) {
    return column.kind() == Kind.DATE || column.kind() == Kind.TIMESTAMP;
  }

  static DoubleStream known(StoredColumn column) {
    return IntStream.range(0, column.size()).mapToDouble(column::number).filter(Double::isFinite);
  }

  private String digits(double number) {
    return Double.isFinite(number) ? plain.write(number) : Double.toString(number);
  }

  /** How its numbers or dates are spelled. */
  ColumnSpelling plain() {
    return plain;
  }

  /** Whether most of the values that occur have a label; a scale may label only its two ends. */
  boolean isLabelled() {
    if (labels.isEmpty() || isDate(column)) {
      return false;
    }
    double[] values = known(column).map(value -> value + 0.0).distinct().toArray();
    return 2 * Arrays.stream(values).filter(labels::containsKey).count() > values.length;
  }

  /** A known cell, by its value label if that is wanted and it has one. */
  String of(int row, boolean labelled) {
    String label = labelled ? labels.get(column.number(row) + 0.0) : null;
    String text = label == null ? column.text(row) : label;
    return text == null ? digits(column.number(row)) : text;
  }

  /** The number that a label stands for; NaN if there is none. */
  double number(String label) {
    Double code = codes.get(label);
    if (code == null && column.kind() == Kind.BOOLEAN) {
      code = codes.get(label.toLowerCase(Locale.ROOT));
    }
    return code == null ? plain.read(label) : code;
  }
}
