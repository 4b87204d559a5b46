package io.putback.formats.binary;

import io.putback.formats.spi.StoredColumn;
import io.putback.formats.spi.StoredColumn.Kind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes columns fit to be a statistical package's variables. */
public final class Variables {
  private Variables() {}

  /**
   * The columns under names that are legal and distinct. A name that had to change becomes the
   * variable's label, unless it has one.
   *
   * @param legal makes a name legal but for its length
   * @param key is equal for names that the package takes for one
   */
  public static List<StoredColumn> named(
      List<StoredColumn> columns,
      UnaryOperator<String> legal,
      UnaryOperator<String> key,
      int mostBytes) {
    Set<String> taken = new HashSet<>();
    List<StoredColumn> named = new ArrayList<>();
    for (StoredColumn column : columns) {
      String name = cut(legal.apply(column.name()), mostBytes);
      for (int copy = 2; !taken.add(key.apply(name)); copy++) {
        name = cut(legal.apply(column.name()), mostBytes - 7) + "_" + copy;
      }
      boolean relabelled = !name.equals(column.name()) && column.description().isEmpty();
      named.add(
          column
              .withName(name)
              .described(relabelled ? column.name() : column.description(), column.display()));
    }
    return named;
  }

  private static String cut(String name, int mostBytes) {
    return new String(Bytes.utf8(name, mostBytes), StandardCharsets.UTF_8);
  }

  /** Whether a column is held as text. */
  public static boolean isText(StoredColumn column) {
    return column.kind() == Kind.TEXT || column.kind() == Kind.OTHER;
  }

  /** The bytes that a column's longest text takes; at least 1. */
  public static int width(StoredColumn column) {
    return Math.max(
        1,
        texts(column)
            .mapToInt(text -> text.getBytes(StandardCharsets.UTF_8).length)
            .max()
            .orElse(1));
  }

  private static Stream<String> texts(StoredColumn column) {
    return IntStream.range(0, column.size()).mapToObj(column::text).filter(Objects::nonNull);
  }

  /** Whether every known cell is a whole number of at most this size. */
  public static boolean isWhole(StoredColumn column, double most) {
    return Arrays.stream(column.numbers())
        .noneMatch(value -> Math.abs(value - Math.rint(value)) > 0 || Math.abs(value) > most);
  }

  /** An imputed variable must be numeric, so texts that were filled become labelled codes. */
  public static StoredColumn codedIfFilled(StoredColumn column, StoredColumn imputation) {
    int rows = (int) Arrays.stream(imputation.numbers()).filter(number -> number == 0).count();
    if (column.kind() != Kind.TEXT
        || IntStream.range(rows, column.size())
            .allMatch(row -> column.isMissing(row) == column.isMissing(row % rows))) {
      return column;
    }
    Map<String, Double> codes = new HashMap<>();
    Map<Double, String> labels = new HashMap<>();
    texts(column)
        .distinct()
        .sorted()
        .forEach(
            text -> {
              codes.put(text, codes.size() + 1.0);
              labels.put(labels.size() + 1.0, text);
            });
    double[] numbers =
        IntStream.range(0, column.size())
            .mapToDouble(row -> codes.getOrDefault(column.text(row), Double.NaN))
            .toArray();
    return column
        .withCells(Kind.NUMBER, numbers)
        .withValueLabels(labels)
        .withMissingCodes(Map.of())
        .described(column.description(), "");
  }
}
