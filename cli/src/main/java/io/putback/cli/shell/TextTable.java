package io.putback.cli.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Aligned columns of text for a terminal. Columns of figures are set to the right. */
public final class TextTable {
  private static final Pattern FIGURE = Pattern.compile("[-+<]?[\\d.,]+(e[-+]?\\d+)?%?|-|");

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... headings) {
    add(headings);
  }

  /** Adds a row, with a cell for each heading. */
  public TextTable add(String... cells) {
    rows.add(Arrays.stream(cells).map(Terminal::printable).toList());
    return this;
  }

  /** A number to three significant digits, or to the unit if it is larger; a dash for NaN. */
  public static String figure(double value) {
    return figure(value, 3);
  }

  public static String figure(double value, int digits) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || size == 0) {
      return size == 0 ? "0" : "-";
    }
    if (size < 1e-4 || size >= 1e9) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
    }
    return String.format(
        Locale.ROOT,
        "%." + Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size))) + "f",
        value);
  }

  /** A share in whole percent, or in tenths where that would hide it; a dash for NaN. */
  public static String percent(double share) {
    return Double.isFinite(share)
        ? String.format(
            Locale.ROOT, share != 0 && Math.abs(share) < 0.095 ? "%.1f%%" : "%.0f%%", 100 * share)
        : "-";
  }

  /** The text, cut to a width with an ellipsis. */
  public static String shorten(String text, int width) {
    return length(text) <= width
        ? text
        : text.substring(0, text.offsetByCodePoints(0, width - 3)) + "...";
  }

  /** The words of a text, in lines that start with {@code indent} and end by column 80. */
  public static String wrap(String text, String indent) {
    StringBuilder lines = new StringBuilder();
    StringBuilder line = new StringBuilder();
    for (String whole : Terminal.printable(text).split(" ")) {
      String word = shorten(whole, 80 - indent.length());
      if (!line.isEmpty() && indent.length() + line.length() + 1 + word.length() > 80) {
        lines.append(indent).append(line).append('\n');
        line.setLength(0);
      }
      line.append(line.isEmpty() ? "" : " ").append(word);
    }
    return lines.append(indent).append(line).append('\n').toString();
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  @Override
  public String toString() {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int j = 0; j < rows.get(0).size(); j++) {
      int column = j;
      int width = rows.stream().mapToInt(row -> length(row.get(column))).max().orElse(0);
      boolean figures =
          rows.stream().skip(1).allMatch(row -> FIGURE.matcher(row.get(column)).matches());
      for (int i = 0; i < rows.size(); i++) {
        String cell = rows.get(i).get(j);
        String padding = " ".repeat(width - length(cell));
        lines.get(i).append(figures ? padding + cell : cell + padding).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
