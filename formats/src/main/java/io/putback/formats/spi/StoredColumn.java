package io.putback.formats.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A column as a file stores it. It is immutable, provided that its array is left alone. */
public final class StoredColumn {
  /** What the cells are. */
  public enum Kind {
    /** Numbers, which may have value labels. */
    NUMBER,
    /** Days, in seconds since 1970. */
    DATE,
    /** Moments, in seconds since 1970. */
    TIMESTAMP,
    /** 0 for false and 1 for true. */
    BOOLEAN,
    /** Texts; the numbers only mark the holes. */
    TEXT,
    /** Cells that only pass through. Without texts, they cannot go to another format. */
    OTHER
  }

  private final String name;
  private final Kind kind;
  private final double[] numbers;
  private IntFunction<@Nullable String> texts = row -> null;
  private String description = "";
  private String display = "";
  private Map<Double, String> valueLabels = Map.of();
  private Map<Integer, String> missingCodes = Map.of();

  /** A column of numbers, in which NaN is a hole. */
  public StoredColumn(String name, Kind kind, double[] numbers) {
    this.name = name;
    this.kind = kind;
    this.numbers = numbers;
  }

  /** A column of texts, in which null is a hole. */
  public static StoredColumn ofTexts(String name, @Nullable String[] texts) {
    double[] marks = new double[texts.length];
    Arrays.setAll(marks, row -> texts[row] == null ? Double.NaN : 0);
    return new StoredColumn(name, Kind.TEXT, marks).withTexts(row -> texts[row]);
  }

  private StoredColumn copy(
      String name, Kind kind, double[] numbers, Consumer<StoredColumn> change) {
    StoredColumn copy = new StoredColumn(name, kind, numbers);
    copy.texts = texts;
    copy.description = description;
    copy.display = display;
    copy.valueLabels = valueLabels;
    copy.missingCodes = missingCodes;
    change.accept(copy);
    return copy;
  }

  public StoredColumn withName(String other) {
    return copy(other, kind, numbers, copy -> {});
  }

  /** Other cells, under the same name and labels. */
  public StoredColumn withCells(Kind newKind, double[] cells) {
    return copy(name, newKind, cells, copy -> copy.texts = row -> null);
  }

  /** With the texts of its cells, or the exact spelling of numbers that a double cannot hold. */
  public StoredColumn withTexts(IntFunction<@Nullable String> byRow) {
    return copy(name, kind, numbers, copy -> copy.texts = byRow);
  }

  /** With its variable label, and its display format in the words of the file's own format. */
  public StoredColumn described(String label, String format) {
    return copy(
        name,
        kind,
        numbers,
        copy -> {
          copy.description = label;
          copy.display = format;
        });
  }

  public StoredColumn withValueLabels(Map<Double, String> labels) {
    return copy(
        name,
        kind,
        numbers,
        copy -> copy.valueLabels = Collections.unmodifiableMap(new TreeMap<>(labels)));
  }

  /** With, by row, the codes that say why a cell is missing, such as {@code .a} or {@code 99}. */
  public StoredColumn withMissingCodes(Map<Integer, String> byRow) {
    return copy(
        name,
        kind,
        numbers,
        copy -> copy.missingCodes = Collections.unmodifiableMap(new HashMap<>(byRow)));
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public int size() {
    return numbers.length;
  }

  public boolean isMissing(int row) {
    return Double.isNaN(numbers[row]);
  }

  public double number(int row) {
    return numbers[row];
  }

  /** A copy of the numbers. */
  public double[] numbers() {
    return numbers.clone();
  }

  /** Null for a hole, and where the number says it all. */
  public @Nullable String text(int row) {
    return isMissing(row) ? null : texts.apply(row);
  }

  public String description() {
    return description;
  }

  public String display() {
    return display;
  }

  /** In the order of the values. */
  public Map<Double, String> valueLabels() {
    return valueLabels;
  }

  /** The {@link #valueLabels}, or for a boolean column "false" and "true". */
  public Map<Double, String> labelsOfNumbers() {
    return kind == Kind.BOOLEAN ? Map.of(0.0, "false", 1.0, "true") : valueLabels;
  }

  public Map<Integer, String> missingCodes() {
    return missingCodes;
  }
}
