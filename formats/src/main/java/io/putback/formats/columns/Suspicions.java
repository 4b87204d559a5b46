package io.putback.formats.columns;

import io.putback.api.Column;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.Placeholders;
import io.putback.formats.text.FileWarnings;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Warnings about cells that may not mean what they are read as. Nothing is assumed from them. */
public final class Suspicions {
  private static final double[] CODES = {
    -9, -99, -999, -9999, -99999, -999999, -99.9, -999.9, -99.99, -999.99, -888, -8888, 99, 999,
    9999, 99999, 999999, 9999999, 99999999, 999.9, 9999.9
  };

  private static final Set<String> DATE_CODES =
      Set.of(
          "0001-01-01",
          "1753-01-01",
          "1899-12-30",
          "1899-12-31",
          "1900-01-01",
          "2099-12-31",
          "2999-12-31",
          "9999-01-01",
          "9999-09-09",
          "9999-12-31");
  private static final double YEAR = 365.25 * 86_400;

  private Suspicions() {}

  /** Warns of a value such as -999 that lies far from the rest of its column. */
  static void missingCodes(Column column, FileWarnings warnings) {
    for (double code : codes(column)) {
      String text = NumberSpelling.PLAIN.write(code);
      warnings.warn(
          "code" + text,
          column.name(),
          "holds "
              + text
              + ", far from its other values; it is used as a number. If it is a code for a missing value, give "
              + warnings.missingFlags(text)
              + ".");
    }
  }

  public static List<Double> codes(Column column) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double[] known = column.knownValues();
    for (double value : known) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    if (!isCode(low) && !isCode(high)) {
      return List.of();
    }
    double[] rest = Arrays.stream(known).filter(value -> !isCode(value)).sorted().toArray();
    if (rest.length < 3) {
      return List.of();
    }
    double least = rest[0];
    double most = rest[rest.length - 1];
    return Stream.of(low, high)
        .filter(
            code ->
                isCode(code)
                    && ((code < 0 && least >= 0)
                        || Math.max(least - code, code - most) > most - least))
        .toList();
  }

  /** Warns of a date that stands for none, and of two-digit years that may be a century out. */
  static void oddDates(Column column, DateSpelling spelling, FileWarnings warnings) {
    if (spelling.example().parts().isEmpty() || column.knownCount() == 0) {
      return;
    }
    DoubleSummaryStatistics range = Arrays.stream(column.knownValues()).summaryStatistics();
    for (double end : new double[] {range.getMin(), range.getMax()}) {
      if (DATE_CODES.contains(day(end).toString()) && range.getMax() - range.getMin() > 30 * YEAR) {
        String text = spelling.write(end);
        warnings.warn(
            "code" + text,
            column.name(),
            "holds "
                + text
                + "; it is used as a date. If it is a code for a missing value, give "
                + warnings.missingFlags(text)
                + ".");
      }
    }
    int first = day(range.getMin()).getYear();
    int last = day(range.getMax()).getYear();
    if (first < 1970
        && last >= 2030
        && spelling.example().parts().stream().noneMatch(part -> part.matches("\\d{4}"))) {
      warnings.warn(
          "century",
          column.name(),
          "has two-digit years, which are read as "
              + first
              + " to "
              + last
              + "; if that is wrong, write them with four digits.");
    }
  }

  private static LocalDate day(double seconds) {
    return LocalDate.ofEpochDay((long) Math.floor(seconds / 86_400));
  }

  /** Warns of a label such as #DIV/0! that some program wrote for no value. */
  static void placeholderAmongLabels(Column column, FileWarnings warnings) {
    column.labels().stream()
        .filter(Placeholders::isNeverALabel)
        .findFirst()
        .ifPresent(
            label ->
                warnings.warn(
                    "placeholder",
                    column.name(),
                    "has "
                        + FileWarnings.quote(label)
                        + ", which is used as a label. If it marks a missing value, give "
                        + warnings.missingFlags(label)
                        + "."));
  }

  private static boolean isCode(double value) {
    for (double code : CODES) {
      if (code == value) {
        return true;
      }
    }
    return false;
  }

  /**
   * Warns of a default marker that has the shape of the column's labels, as NA has among country
   * codes.
   */
  static void markerAmongLabels(
      String column, String marker, List<String> labels, FileWarnings warnings) {
    if (marker.isEmpty() || labels.size() < 2 || !marker.chars().allMatch(Character::isLetter)) {
      return;
    }
    String shape = shape(marker);
    long alike = labels.stream().filter(label -> shape(label).equals(shape)).count();
    // No program writes a hole as Na or Nan.
    if (alike * 2 > labels.size() || marker.equals("Na") || marker.equals("Nan")) {
      warnings.warn(
          "marker",
          column,
          "has "
              + FileWarnings.quote(marker)
              + ", which is read as missing but looks like one of its labels. If it is one, give --missing '' so that only empty cells are missing.");
    }
  }

  private static String shape(String text) {
    StringBuilder shape = new StringBuilder();
    text.chars()
        .forEach(
            c ->
                shape.append(
                    Character.isUpperCase(c) ? 'A' : Character.isLowerCase(c) ? 'a' : '.'));
    return shape.toString();
  }
}
