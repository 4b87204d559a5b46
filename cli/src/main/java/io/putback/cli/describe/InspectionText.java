package io.putback.cli.describe;

import io.putback.analysis.profile.ColumnProfile;
import io.putback.analysis.profile.HolePatterns;
import io.putback.analysis.profile.LittleTest;
import io.putback.analysis.profile.NumberSummary;
import io.putback.analysis.profile.Profile;
import io.putback.analysis.profile.Structure;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.cli.shell.TextTable;
import io.putback.formats.TableFile;
import io.putback.formats.output.CsvOutput;
import io.putback.workflow.output.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table's profile for a terminal of 80 columns. */
final class InspectionText {
  private static final int MOST_COLUMNS = 60;
  private static final int MOST_LINES = 10;
  private static final int NAME = 18;

  private final TableFile file;
  private final Profile profile;
  private final List<Integer> shown;
  private final StringJoiner text = new StringJoiner("\n");

  InspectionText(TableFile file, Profile profile) {
    this.file = file;
    this.profile = profile;
    shown = profile.withMostHoles(MOST_COLUMNS, column -> true);
  }

  String text() {
    Table table = file.table();
    long holes = file.holes().count();
    text.add(
        line(
                "Rows: "
                    + table.rowCount()
                    + " ("
                    + profile.patterns().completeRows()
                    + " complete). Columns: "
                    + table.columnCount()
                    + ". Holes: "
                    + holes
                    + " ("
                    + TextTable.percent((double) holes / table.rowCount() / table.columnCount())
                    + " of cells).")
            + line(
                "Detected: "
                    + file.detected().entrySet().stream()
                        .map(
                            found ->
                                found.getKey().replace("lineEnd", "line end")
                                    + " "
                                    + found.getValue())
                        .collect(Collectors.joining("; "))
                    + "."));
    setAside();
    types();
    numbers();
    labels();
    oddities();
    if (holes > 0) {
      patterns();
      randomness();
    }
    correlations();
    profile.structure().ifPresent(this::structure);
    return text.toString();
  }

  private void setAside() {
    List<String[]> rows =
        file.setAside().stream()
            .map(
                row ->
                    new String[] {
                      row.line() + (row.lastLine() > row.line() ? " to " + row.lastLine() : ""),
                      row.role(),
                      row.text()
                    })
            .toList();
    String place = file.detected().containsKey("sheet") ? "row" : "line";
    add(new TextTable(place, "set aside as", "text"), rows, MOST_COLUMNS);
  }

  private void types() {
    TextTable table = new TextTable("column", "type", "holes", "share", "why");
    for (int j : shown) {
      ColumnProfile column = profile.columns().get(j);
      // The other cells take up to 52 characters, and a longer reason runs on below.
      List<String> why =
          TextTable.wrap(file.typeReason(j), " ".repeat(52))
              .lines()
              .map(part -> TextTable.shorten(part.strip(), 28))
              .toList();
      table.add(
          name(j),
          Json.typeName(column.type()),
          Integer.toString(column.missing()),
          TextTable.percent((double) column.missing() / file.table().rowCount()),
          why.get(0));
      why.stream().skip(1).forEach(part -> table.add("", "", "", "", part));
    }
    text.add(
        table
            + (shown.size() < profile.columns().size()
                ? line(
                    "These are the "
                        + shown.size()
                        + " columns with the most holes; --json has them all.")
                : ""));
  }

  private void numbers() {
    List<String[]> numbers = new ArrayList<>();
    List<String[]> dates = new ArrayList<>();
    for (int j : shown) {
      profile
          .columns()
          .get(j)
          .numbers()
          .ifPresent(
              own -> {
                if (profile.columns().get(j).type() == ColumnType.DATE) {
                  dates.add(
                      Stream.concat(
                              Stream.of(TextTable.shorten(name(j), 17)),
                              DoubleStream.of(own.minimum(), own.median(), own.maximum())
                                  .mapToObj(value -> TextTable.shorten(file.spell(j, value), 19)))
                          .toArray(String[]::new));
                } else {
                  numbers.add(
                      Stream.concat(
                              Stream.of(name(j)),
                              DoubleStream.of(
                                      own.mean(),
                                      own.deviation(),
                                      own.minimum(),
                                      own.median(),
                                      own.maximum())
                                  .mapToObj(InspectionText::number))
                          .toArray(String[]::new));
                }
              });
    }
    add(
        new TextTable("numbers", "mean", "sd", "least", "median", "greatest"),
        numbers,
        numbers.size());
    add(new TextTable("dates", "earliest", "median", "latest"), dates, dates.size());
  }

  private void labels() {
    List<String[]> rows =
        shown.stream()
            .filter(j -> !profile.columns().get(j).labels().isEmpty())
            .map(
                j -> {
                  Map<String, Integer> labels = profile.columns().get(j).labels();
                  return new String[] {
                    name(j),
                    Integer.toString(labels.size()),
                    list(
                        labels.entrySet().stream()
                            .map(
                                label ->
                                    TextTable.shorten(label.getKey(), 24)
                                        + " ("
                                        + label.getValue()
                                        + ")")
                            .toList(),
                        50)
                  };
                })
            .toList();
    add(new TextTable("labels", "distinct", "with their counts"), rows, rows.size());
  }

  private void oddities() {
    List<String[]> outliers =
        IntStream.range(0, profile.columns().size())
            .boxed()
            .flatMap(
                j ->
                    profile
                        .columns()
                        .get(j)
                        .numbers()
                        .filter(numbers -> numbers.outliers() > 0)
                        .map(numbers -> Map.entry(j, numbers))
                        .stream())
            .sorted(
                Comparator.comparingDouble(
                    column -> -Math.abs(column.getValue().farthest().get(0).score())))
            .map(
                column -> {
                  NumberSummary.Outlier farthest = column.getValue().farthest().get(0);
                  return new String[] {
                    name(column.getKey()),
                    Integer.toString(column.getValue().outliers()),
                    TextTable.shorten(file.spell(column.getKey(), farthest.value()), 20),
                    Integer.toString(farthest.row() + 1),
                    TextTable.figure(farthest.score())
                  };
                })
            .toList();
    String rule = "median/MAD score beyond " + NumberSummary.OUTLIER_SCORE;
    add(new TextTable("outliers", "cells", "farthest", "in row", "score"), outliers, MOST_LINES);
    List<String> codes =
        IntStream.range(0, profile.columns().size())
            .boxed()
            .flatMap(
                j ->
                    file.suspectedCodes(j).stream()
                        .map(code -> CsvOutput.number(code) + " in " + name(j)))
            .toList();
    text.add(
        line(
                outliers.isEmpty()
                    ? "Outliers: none has a " + rule + "."
                    : "An outlier has a " + rule + ".")
            + line(
                "Suspected missing codes: "
                    + (codes.isEmpty()
                        ? "none."
                        : list(codes, 300)
                            + ". To read one as a hole, give --missing-in COLUMN=CODE.")));
  }

  private void patterns() {
    HolePatterns patterns = profile.patterns();
    TextTable table = new TextTable("rows", "pattern of holes");
    patterns.commonest().stream()
        .limit(MOST_LINES)
        .forEach(
            pattern ->
                table.add(
                    Integer.toString(pattern.rows()),
                    pattern.columns().isEmpty()
                        ? "(none)"
                        : list(
                            pattern.columns().stream()
                                .map(name -> TextTable.shorten(name, 30))
                                .toList(),
                            70)));
    text.add(table + more(patterns.count() - MOST_LINES));
  }

  private void randomness() {
    LittleTest test = profile.littleTest();
    text.add(
        (test.made()
                ? line(
                    String.format(
                        Locale.ROOT,
                        "Little's test: chi-squared %.1f on %d df, p %s (%d rows, %d of %d columns).",
                        test.statistic(),
                        test.degrees(),
                        test.probability() < 0.001
                            ? "< 0.001"
                            : "= " + TextTable.figure(test.probability(), 2),
                        test.rows(),
                        test.columns().size(),
                        profile.columns().size()))
                : "")
            + line(test.conclusion()));
    List<ColumnProfile> predicted =
        profile.columns().stream()
            .filter(column -> !column.predictors().isEmpty())
            .sorted(Comparator.comparingInt(column -> -column.missing()))
            .toList();
    List<String[]> rows =
        predicted.stream()
            .flatMap(
                column ->
                    column.predictors().stream()
                        .limit(Math.max(1, MOST_LINES / predicted.size()))
                        .map(
                            predictor ->
                                new String[] {
                                  TextTable.shorten(column.name(), NAME),
                                  TextTable.shorten(
                                      TextTable.shorten(predictor.column(), 20)
                                          + " "
                                          + predictor.condition(),
                                      40),
                                  TextTable.percent(predictor.rate()),
                                  TextTable.percent(predictor.otherRate())
                                }))
            .toList();
    add(
        new TextTable("holes in", "are commoner where", "there", "elsewhere"),
        rows,
        2 * MOST_LINES);
    if (rows.isEmpty()) {
      text.add(line("No single column predicts another's holes by more than chance explains."));
    }
  }

  private void correlations() {
    add(
        new TextTable("strongest correlations", "", "r", "rows"),
        profile.correlations().stream()
            .limit(MOST_LINES)
            .map(
                pair ->
                    new String[] {
                      TextTable.shorten(pair.first(), 30),
                      TextTable.shorten(pair.second(), 30),
                      String.format(Locale.ROOT, "%.2f", pair.coefficient()),
                      Integer.toString(pair.rows())
                    })
            .toList(),
        MOST_LINES);
    profile.sampling().ifPresent(sentence -> text.add(line(sentence)));
  }

  private void structure(Structure structure) {
    Function<List<Double>, String> shares =
        values -> values.stream().map(TextTable::percent).collect(Collectors.joining(", "));
    text.add(
        line(
                "Structure of "
                    + structure.rows()
                    + " rows and "
                    + structure.columns()
                    + " numeric columns")
            + line("Singular-value shares, standardised: " + shares.apply(structure.shares()))
            + line("Singular-value shares, as they are: " + shares.apply(structure.rawShares()))
            + (structure.clusters().isEmpty()
                ? ""
                : line(
                    "Single-linkage cluster sizes: "
                        + structure.clusters().stream()
                            .map(String::valueOf)
                            .collect(Collectors.joining(", "))))
            + line(structure.conclusion()));
  }

  private void add(TextTable table, List<String[]> rows, int most) {
    if (!rows.isEmpty()) {
      rows.stream().limit(most).forEach(table::add);
      text.add(table + more(rows.size() - most));
    }
  }

  private String name(int column) {
    return TextTable.shorten(profile.columns().get(column).name(), NAME);
  }

  private static String more(int count) {
    return count > 0 ? line("... and " + count + " more; see --json.") : "";
  }

  /** As many of the items as fit in a width, and how many do not. */
  private static String list(List<String> items, int width) {
    for (int count = Math.min(items.size(), width); ; count--) {
      String list =
          String.join(", ", items.subList(0, count))
              + (count < items.size() ? " and " + (items.size() - count) + " more" : "");
      if (count == 1 || list.length() <= width) {
        return TextTable.shorten(list, width);
      }
    }
  }

  private static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e9
        ? Long.toString((long) value)
        : TextTable.figure(value, Math.abs(value) < 1e-3 || Math.abs(value) >= 1e9 ? 3 : 4);
  }

  private static String line(String sentence) {
    return TextTable.wrap(sentence, "");
  }
}
