package io.putback.report.sections;

import io.putback.analysis.profile.ColumnProfile;
import io.putback.analysis.profile.NumberSummary;
import io.putback.analysis.profile.Profile;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Colour;
import io.putback.report.chart.HeatMap;
import io.putback.report.chart.Legend;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A profile's page. */
public final class InspectPage {
  static final List<String> STATISTICS =
      List.of("column", "mean", "sd", "least", "25%", "median", "75%", "greatest");

  private static final int MOST_LINES = 1000;
  private static final int MOST_CHARTS = 48;
  private static final int MOST_CORRELATED = 20;
  private static final int MOST_WITH_FIGURES = 8;

  private final Profile profile;
  private final Table table;

  public InspectPage(Profile profile) {
    this.profile = profile;
    this.table = profile.table();
  }

  public Markup summary() {
    long holes = profile.holes().count();
    long holed = profile.columns().stream().filter(column -> column.missing() > 0).count();
    int complete = profile.patterns().completeRows();
    String lead =
        holes == 0
            ? Wording.noHoles(table.missingCount())
            : Wording.count(holes, "cell")
                + (holes == 1 ? " is" : " are")
                + " missing, in "
                + Wording.count(holed)
                + " of "
                + Wording.count(table.columnCount(), "column")
                + ". Dropping incomplete rows would lose "
                + Wording.percent(1 - (double) complete / table.rowCount())
                + " of the table.";
    return Markup.join(
        PageParts.lead(lead),
        PageParts.tiles(
            PageParts.tile(Wording.count(table.rowCount()), "rows"),
            PageParts.tile(Wording.count(table.columnCount()), "columns"),
            PageParts.tile(
                Wording.percent((double) holes / table.rowCount() / table.columnCount()),
                "of cells missing"),
            PageParts.tile(Wording.count(complete), "complete rows")));
  }

  public Markup details(Map<String, String> typeReasons) {
    return Markup.join(
        profile.holes().count() == 0 ? Markup.NONE : new HoleSections(profile).draw(),
        PageParts.section("Columns", types(typeReasons), statistics(), outliers()),
        PageParts.section(
            "Relations and structure",
            PageParts.pairs(List.of(correlations(), strongest(), shares(), clusters()))),
        PageParts.section("Distributions", distributions()));
  }

  private List<ColumnProfile> withMostHoles(int count, Predicate<Column> kind) {
    return profile.withMostHoles(count, kind).stream().map(profile.columns()::get).toList();
  }

  private Markup types(Map<String, String> reasons) {
    List<ColumnProfile> shown = withMostHoles(MOST_LINES, column -> true);
    return Markup.join(
        PageParts.limit(shown.size(), table.columnCount(), "columns with the most holes"),
        PageParts.table(
            List.of("column", "type", reasons.isEmpty() ? "" : "why", "distinct", "holes"),
            2,
            shown.stream()
                .map(
                    column ->
                        List.of(
                            column.name(),
                            column.type().name().toLowerCase(Locale.ROOT),
                            reasons.getOrDefault(column.name(), ""),
                            column.type() == ColumnType.IGNORED
                                ? ""
                                : Wording.count(column.distinct()),
                            Wording.count(column.missing())))
                .toList()));
  }

  private Markup statistics() {
    List<List<String>> rows = new ArrayList<>();
    for (ColumnProfile column : withMostHoles(MOST_LINES, column -> true)) {
      column
          .numbers()
          .map(numbers -> statistics(column.type(), numbers))
          .ifPresent(cells -> rows.add(Stream.concat(Stream.of(column.name()), cells).toList()));
    }
    return PageParts.table(STATISTICS, STATISTICS.size() - 1, rows);
  }

  static Stream<String> statistics(ColumnType type, NumberSummary numbers) {
    return Stream.concat(
        Stream.of(Wording.value(type, numbers.mean()), Wording.error(type, numbers.deviation())),
        DoubleStream.of(
                numbers.minimum(),
                numbers.lowerQuartile(),
                numbers.median(),
                numbers.upperQuartile(),
                numbers.maximum())
            .mapToObj(value -> Wording.value(type, value)));
  }

  private Markup outliers() {
    List<ColumnProfile> columns =
        profile.columns().stream()
            .filter(
                column -> column.numbers().filter(numbers -> numbers.outliers() > 0).isPresent())
            .sorted(
                Comparator.comparingDouble(
                    column -> -Math.abs(column.numbers().orElseThrow().farthest().get(0).score())))
            .toList();
    List<List<String>> rows =
        columns.stream()
            .limit(MOST_CORRELATED)
            .map(
                column -> {
                  NumberSummary numbers = column.numbers().orElseThrow();
                  NumberSummary.Outlier farthest = numbers.farthest().get(0);
                  return List.of(
                      column.name(),
                      Wording.count(numbers.outliers()),
                      Wording.value(column.type(), farthest.value()),
                      Wording.count(farthest.row() + 1L),
                      Wording.number(farthest.score()));
                })
            .toList();
    String rule =
        "more than " + NumberSummary.OUTLIER_SCORE + " robust deviations from its column's median";
    return rows.isEmpty()
        ? PageParts.note("No number is " + rule + ".")
        : Markup.join(
            PageParts.text("An outlier is " + rule + "; its score is that distance."),
            PageParts.table(List.of("column", "outliers", "farthest", "in row", "score"), 4, rows),
            PageParts.limit(rows.size(), columns.size(), "columns with the farthest outliers"));
  }

  private Markup distributions() {
    Predicate<Column> drawn =
        column -> column.type() != ColumnType.IGNORED && column.knownCount() > 0;
    List<ColumnProfile> shown = withMostHoles(MOST_CHARTS, drawn);
    return Markup.join(
        PageParts.limit(
            shown.size(),
            (int) table.columns().stream().filter(drawn).count(),
            "columns with the most holes"),
        PageParts.gallery(
            shown.stream()
                .sorted(Comparator.comparing(own -> own.type().hasLabels()))
                .map(
                    own -> {
                      Column column = table.column(own.name());
                      return Distributions.figure(
                          Wording.name(own.name()),
                          Wording.count(column.knownCount())
                              + " known, "
                              + Wording.count(own.missing())
                              + " missing",
                          column,
                          column.rows());
                    })
                .toList()));
  }

  private Markup correlations() {
    List<String> all =
        profile.correlations().stream()
            .flatMap(pair -> Stream.of(pair.first(), pair.second()))
            .distinct()
            .toList();
    if (all.isEmpty()) {
      return Markup.NONE;
    }
    List<String> names = chained(all.stream().limit(MOST_CORRELATED).toList());
    Markup grid =
        HeatMap.draw(
            names,
            names,
            "Blue columns rise together; orange ones move apart. Full colour is 1 or -1.",
            names.size() <= MOST_WITH_FIGURES,
            (i, j) -> {
              double value = i == j ? Double.NaN : profile.correlation(names.get(i), names.get(j));
              return Double.isNaN(value)
                  ? HeatMap.Cell.BLANK
                  : new HeatMap.Cell(value, Wording.decimals(value, 2));
            });
    return PageParts.figure(
        "Correlations",
        "Pearson's, over the rows that know both columns. " + profile.sampling().orElse(""),
        grid,
        PageParts.note(
            names.size() < all.size()
                ? "Showing the " + names.size() + " columns in the strongest pairs."
                : ""));
  }

  /** Puts each column after the one that it resembles most, so that groups show as blocks. */
  private List<String> chained(List<String> names) {
    List<String> rest = new ArrayList<>(names);
    List<String> chain = new ArrayList<>(List.of(rest.remove(0)));
    while (!rest.isEmpty()) {
      String last = chain.get(chain.size() - 1);
      String next =
          Collections.min(
              rest, Comparator.comparingDouble(name -> -Math.abs(profile.correlation(last, name))));
      rest.remove(next);
      chain.add(next);
    }
    return chain;
  }

  private Markup strongest() {
    Bars bars = new Bars(Axis.numbers("correlation", -1, 1));
    profile.correlations().stream()
        .limit(MOST_WITH_FIGURES)
        .forEach(
            pair ->
                bars.row(
                        pair.first() + " and " + pair.second(),
                        Wording.decimals(pair.coefficient(), 2)
                            + " in "
                            + Wording.count(pair.rows(), "row"))
                    .bar(pair.coefficient() < 0 ? Colour.ORANGE : Colour.BLUE, pair.coefficient()));
    return profile.correlations().size() < 2
        ? Markup.NONE
        : PageParts.figure(
            "The strongest pairs", "A column with a strong partner is easy to fill.", bars.draw());
  }

  private Markup shares() {
    return profile
        .structure()
        .map(
            structure -> {
              Bars bars = new Bars(Axis.shares("share of the scatter", 0, 1));
              for (int i = 0; i < structure.shares().size(); i++) {
                double share = structure.shares().get(i);
                double raw = structure.rawShares().get(i);
                bars.row("factor " + (i + 1), Wording.percent(share) + " / " + Wording.percent(raw))
                    .twin(Colour.BLUE, share, Colour.GREY, raw);
              }
              return PageParts.figure(
                  "Singular-value shares",
                  "Of "
                      + Wording.count(structure.rows(), "row")
                      + " and "
                      + Wording.count(structure.columns(), "numeric column")
                      + ". Large first shares suit low-rank methods.",
                  new Legend()
                      .area(Colour.BLUE, "standardised")
                      .area(Colour.GREY, "as they are")
                      .draw(),
                  bars.draw());
            })
        .orElse(Markup.NONE);
  }

  private Markup clusters() {
    return profile
        .structure()
        .filter(structure -> !structure.clusters().isEmpty())
        .map(
            structure -> {
              List<Integer> sizes = structure.clusters();
              Bars bars = new Bars(Axis.counts("rows", 0, sizes.get(0)));
              IntStream.range(0, sizes.size())
                  .forEach(
                      i ->
                          bars.row("cluster " + (i + 1), Wording.count(sizes.get(i)))
                              .bar(Colour.BLUE, sizes.get(i)));
              return PageParts.figure(
                  "Single-linkage clusters", structure.conclusion(), bars.draw());
            })
        .orElse(Markup.NONE);
  }
}
