package io.putback.formats.columns;

import io.putback.api.Column;
import io.putback.formats.spelling.DateSpelling;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.Placeholders;
import io.putback.formats.text.FileWarnings;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/** Warnings about cells that may not mean what they are read as. Nothing is assumed from them. */
public final class Suspicions {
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

  /**
   * Warns of a value such as -999, or 9 on a scale of 1 to 5, that lies far from the rest of its
   * column.
   */
  static void missingCodes(Column column, FileWarnings warnings) {
    for (double code : codes(column)) {
      String text = NumberSpelling.PLAIN.write(code);
      warnings.warnOfMarker(
          "code" + text,
          column.name(),
          text,
          "holds "
              + text
              + ", far from its other values; it is used as a number. If it is a code for a missing value, give");
    }
  }

  public static List<Double> codes(Column column) {
    return MissingCodes.in(column);
  }

  /** Warns of numbers that reach both ends of a full turn, and go no further. */
  static void angles(Column column, FileWarnings warnings) {
    double low = column.min();
    double high = column.max();
    if (low < -180 || low >= 25 || high <= 155 || high > 360) {
      return;
    }
    int[] near = new int[4];
    for (int row = 0; row < column.size(); row++) {
      double value = column.value(row);
      near[0] += value < 25 ? 1 : 0;
      near[1] += value > 335 ? 1 : 0;
      near[2] += value < -155 ? 1 : 0;
      near[3] += value > 155 ? 1 : 0;
    }
    int least = Math.max(3, column.knownCount() / 60);
    boolean compass = low >= 0 && Math.min(near[0], near[1]) >= least;
    boolean signed = high <= 180 && Math.min(near[2], near[3]) >= least;
    if ((compass || signed) && column.knownCount() >= 20) {
      warnings.warn(
          "angle:" + column.name(),
          column.name(),
          "looks like degrees, but is used as plain numbers, whose two ends are far apart. If it wraps round, give "
              + FileWarnings.typeFlag(column.name(), "angle")
              + ".");
    }
  }

  /** Warns of a date that stands for none, and of two-digit years that may be a century out. */
  static void oddDates(Column column, DateSpelling spelling, FileWarnings warnings) {
    if (spelling.example().parts().isEmpty() || column.knownCount() == 0) {
      return;
    }

    for (double end : new double[] {column.min(), column.max()}) {
      if (DATE_CODES.contains(day(end).toString()) && column.max() - column.min() > 30 * YEAR) {
        String text = spelling.write(end);
        warnings.warnOfMarker(
            "code" + text,
            column.name(),
            text,
            "holds " + text + "; it is used as a date. If it is a code for a missing value, give");
      }
    }
    int first = day(column.min()).getYear();
    int last = day(column.max()).getYear();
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
                warnings.warnOfMarker(
                    "placeholder" + label,
                    column.name(),
                    label,
                    "has "
                        + FileWarnings.quote(label)
                        + ", which is used as a label. If it marks a missing value, give"));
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
