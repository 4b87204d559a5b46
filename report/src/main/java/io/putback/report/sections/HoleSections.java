package io.putback.report.sections;

import io.putback.analysis.profile.ColumnProfile;
import io.putback.analysis.profile.HolePatterns;
import io.putback.analysis.profile.LittleTest;
import io.putback.analysis.profile.Profile;
import io.putback.api.Column;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Colour;
import io.putback.report.chart.HeatMap;
import io.putback.report.chart.Legend;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Where a table's holes are, and whether they fall at random. It needs at least one hole. */
public final class HoleSections {
  private static final int MOST_STRIPS = 40;
  private static final int MOST_BINS = 400;
  private static final int MOST_BARS = 15;
  private static final int MOST_PATTERNS = 12;
  private static final int MOST_PREDICTORS = 30;

  private final Profile profile;
  private final int rows;

  /** The columns with holes, those with most first. */
  private final List<ColumnProfile> holed;

  public HoleSections(Profile profile) {
    this.profile = profile;
    rows = profile.table().rowCount();
    holed =
        profile.columns().stream()
            .filter(column -> column.missing() > 0)
            .sorted(Comparator.comparingInt(column -> -column.missing()))
            .toList();
  }

  public Markup draw() {
    return Markup.join(
        PageParts.section(
            "Where the holes are", map(), PageParts.pairs(List.of(counts(), patterns()))),
        PageParts.section("Are the holes random?", littleTest(), predictors()));
  }

  private Markup map() {
    List<Integer> shown =
        IntStream.range(0, profile.columns().size())
            .boxed()
            .filter(j -> profile.holes().count(j) > 0)
            .sorted(Comparator.comparingInt(j -> -profile.holes().count(j)))
            .limit(MOST_STRIPS)
            .sorted()
            .toList();
    int bins = Math.min(rows, MOST_BINS);
    int[] sizes = new int[bins];
    IntStream.range(0, rows).forEach(row -> sizes[(int) ((long) row * bins / rows)]++);
    double[][] shares = new double[shown.size()][bins];
    for (int i = 0; i < shares.length; i++) {
      double[] strip = shares[i];
      Arrays.stream(profile.holes().rows(shown.get(i)))
          .forEach(row -> strip[(int) ((long) row * bins / rows)]++);
      Arrays.setAll(strip, bin -> strip[bin] / sizes[bin]);
    }
    String caption =
        bins == rows
            ? "Each mark is a hole."
            : "Rows are binned, about "
                + Wording.count(Math.round((double) rows / bins))
                + " to a mark. The darker the mark, the more of them are holes.";
    return PageParts.figure(
        "Map of the holes",
        caption
            + (holed.size() < profile.columns().size() ? " Complete columns are left out." : ""),
        HeatMap.strips(
            shown.stream().map(j -> profile.columns().get(j).name()).toList(),
            shares,
            Axis.counts("Rows run from left to right, in the file's order.", 0.5, rows + 0.5)),
        PageParts.limit(shown.size(), holed.size(), "columns with the most holes"));
  }

  private Markup counts() {
    Bars bars = new Bars(Axis.shares("share of rows", 0, 1.05 * holed.get(0).missing() / rows));
    holed.stream()
        .limit(MOST_BARS)
        .forEach(
            column ->
                bars.row(column.name(), Wording.count(column.missing()))
                    .bar(Colour.ORANGE, (double) column.missing() / rows));
    return PageParts.figure(
        "Holes by column",
        "With their number at the right.",
        bars.draw(),
        PageParts.limit(MOST_BARS, holed.size(), "columns with the most"));
  }

  private Markup patterns() {
    HolePatterns all = profile.patterns();
    List<HolePatterns.Pattern> shown = all.commonest().stream().limit(MOST_PATTERNS).toList();
    if (all.count() > MOST_PATTERNS && shown.get(0).rows() == 1) {
      return holesPerRow();
    }
    List<String> lacked =
        holed.stream()
            .map(ColumnProfile::name)
            .filter(name -> shown.stream().anyMatch(pattern -> pattern.columns().contains(name)))
            .toList();
    List<String> names = lacked.stream().limit(MOST_BARS).toList();
    Markup grid =
        HeatMap.draw(
            names,
            shown.stream().map(pattern -> Wording.count(pattern.rows())).toList(),
            "Orange is missing. Above each pattern is the number of rows that have it.",
            false,
            (i, j) ->
                shown.get(j).columns().contains(names.get(i))
                    ? new HeatMap.Cell(-1, "missing")
                    : HeatMap.Cell.BLANK);
    return PageParts.figure(
        "Patterns",
        "Which columns go missing together.",
        grid,
        PageParts.limit(shown.size(), all.count(), "commonest patterns"),
        PageParts.limit(
            names.size(), lacked.size(), "columns of these patterns with the most holes"));
  }

  /** In a wide table no two rows lack the same cells, and a list of patterns tells nothing. */
  private Markup holesPerRow() {
    double[] counts = new double[rows];
    IntStream.range(0, profile.columns().size())
        .flatMap(j -> Arrays.stream(profile.holes().rows(j)))
        .forEach(row -> counts[row]++);
    Column column = Column.numeric("holes in a row", counts);
    return Distributions.figure(
        "Patterns",
        "No two rows lack the same columns, so this counts each row's holes.",
        column,
        column.rows());
  }

  private Markup littleTest() {
    LittleTest test = profile.littleTest();
    return Markup.join(
        PageParts.text(test.conclusion()),
        PageParts.note(
            test.made()
                ? "Little's test: χ² = "
                    + Wording.number(test.statistic())
                    + " on "
                    + Wording.count(test.degrees(), "degree")
                    + " of freedom, "
                    + Wording.probability(test.probability())
                    + ", from "
                    + Wording.count(test.rows(), "row")
                    + " and "
                    + test.columns().size()
                    + " of "
                    + Wording.count(profile.columns().size(), "column")
                    + "."
                : ""));
  }

  private Markup predictors() {
    List<ColumnProfile> predicted =
        holed.stream().filter(column -> !column.predictors().isEmpty()).toList();
    if (predicted.isEmpty()) {
      return PageParts.text(
          "No single column predicts another's holes by more than chance explains.");
    }
    Bars bars = new Bars(Axis.shares("share of the column's cells that are missing", 0, 1));
    int each = Math.max(1, MOST_BARS / predicted.size());
    for (ColumnProfile column : predicted.stream().limit(MOST_PREDICTORS).toList()) {
      column.predictors().stream()
          .limit(each)
          .forEach(
              predictor ->
                  bars.row(
                          column.name()
                              + ", where "
                              + predictor.column()
                              + " "
                              + predictor.condition(),
                          Wording.percent(predictor.rate())
                              + " against "
                              + Wording.percent(predictor.otherRate()))
                      .twin(Colour.ORANGE, predictor.rate(), Colour.GREY, predictor.otherRate()));
    }
    return PageParts.figure(
        "What predicts the holes",
        "Each passes Fisher's exact test at 5%, corrected for all that were tried. Keep these columns in the table when filling. "
            + profile.sampling().orElse(""),
        new Legend().area(Colour.ORANGE, "in those rows").area(Colour.GREY, "in the others").draw(),
        bars.draw(),
        PageParts.limit(
            MOST_PREDICTORS, predicted.size(), "predictable columns with the most holes"));
  }
}
