package io.putback.report.sections;

import io.putback.evaluation.experiment.Comparison;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Standing;
import io.putback.evaluation.experiment.Study;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Colour;
import io.putback.report.chart.HeatMap;
import io.putback.report.chart.Legend;
import io.putback.report.chart.Plot;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A study's page. */
public final class ExperimentPage {
  private static final int MOST_RANKED = 100;
  private static final int MOST_CURVES = 18;
  private static final int MOST_CARDS = 30;
  private static final int MOST_DOTS = 12;

  private final Results results;

  /** The comparisons in which some method has a score. */
  private final List<Comparison> scored;

  /** Best first. */
  private final List<String> ranking;

  private final List<String> shown;

  public ExperimentPage(Results results) {
    this.results = results;
    scored =
        results.comparisons().stream()
            .filter(
                comparison ->
                    comparison.standings().stream().anyMatch(standing -> standing.scored() > 0))
            .toList();
    ranking =
        results.study().methods().stream().sorted(Comparator.comparingDouble(this::rank)).toList();
    shown = ranking.stream().limit(Colour.SERIES).toList();
  }

  private double rank(String method) {
    return scored.stream()
        .mapToDouble(comparison -> comparison.standing(method).rank())
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  public Markup summary() {
    Study study = results.study();
    Markup tiles =
        PageParts.tiles(
            tile(study.methods().size(), "method"),
            tile(study.data().size(), "source"),
            tile(study.patterns().size(), "pattern"),
            tile(results.replicates().size(), "replicate"));
    if (scored.isEmpty() || ranking.size() == 1) {
      return Markup.join(
          PageParts.lead(
              scored.isEmpty()
                  ? "No method got a score; the warnings say why."
                  : "The scores of " + ranking.get(0) + ", with no other method to compare."),
          tiles);
    }
    Bars bars = new Bars(Axis.counts("average rank", 1, ranking.size()));
    ranking.stream()
        .limit(MOST_RANKED)
        .forEach(
            method ->
                bars.row(method, Wording.decimals(rank(method), 2)).dot(Colour.BLUE, rank(method)));
    String winner =
        rank(ranking.get(1)) == rank(ranking.get(0))
            ? ranking.get(0) + " and " + ranking.get(1) + " share"
            : ranking.get(0) + " has";
    return Markup.join(
        PageParts.lead(
            winner
                + " the best average rank, "
                + Wording.decimals(rank(ranking.get(0)), 2)
                + " of "
                + ranking.size()
                + ", over "
                + Wording.count(scored.size(), "comparison")
                + "."),
        tiles,
        PageParts.figure(
            "Average rank",
            "Over every source of data, pattern, metric and replicate. 1 is best, and a failure ranks last.",
            bars.draw(),
            PageParts.limit(MOST_RANKED, ranking.size(), "best methods")));
  }

  private static Markup tile(int count, String noun) {
    return PageParts.tile(Wording.count(count), count == 1 ? noun : noun + "s");
  }

  public Markup details() {
    List<List<Comparison>> curves =
        scored.stream()
            .collect(
                Collectors.groupingBy(
                    comparison ->
                        List.of(comparison.data(), comparison.family(), comparison.metric()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(points -> points.stream().mapToDouble(Comparison::rate).distinct().count() > 1)
            .toList();
    return Markup.join(
        PageParts.limit(shown.size(), ranking.size(), "best methods from here on"),
        PageParts.section(
            "Score against missing rate",
            PageParts.pairs(curves.stream().limit(MOST_CURVES).map(this::curves).toList()),
            PageParts.limit(MOST_CURVES, curves.size(), "first charts")),
        PageParts.section(
            "Comparison by comparison",
            PageParts.limit(MOST_CARDS, scored.size(), "first comparisons"),
            Markup.join(scored.stream().limit(MOST_CARDS).map(this::card).toList())));
  }

  private Markup curves(List<Comparison> family) {
    List<Comparison> points =
        family.stream().sorted(Comparator.comparingDouble(Comparison::rate)).toList();
    Comparison first = points.get(0);
    double[] rates = points.stream().mapToDouble(Comparison::rate).toArray();
    double margin = 0.04 * (rates[rates.length - 1] - rates[0]);
    double[] ends =
        points.stream()
            .flatMap(point -> shown.stream().map(point::standing))
            .flatMapToDouble(
                own ->
                    DoubleStream.of(
                        own.mean(),
                        own.mean() + own.standardError(),
                        own.mean() > own.standardError()
                            ? own.mean() - own.standardError()
                            : own.mean()))
            .toArray();
    Plot plot =
        new Plot(
            Axis.shares(
                "missing rate", Math.max(0, rates[0] - margin), rates[rates.length - 1] + margin),
            Axis.around("mean " + first.metric(), ends));
    Legend legend = new Legend();
    for (int i = 0; i < shown.size(); i++) {
      String method = shown.get(i);
      List<Standing> standings = points.stream().map(point -> point.standing(method)).toList();
      legend.line(Colour.series(i), method);
      plot.curve(Colour.series(i), rates, standings.stream().mapToDouble(Standing::mean).toArray());
      for (int point = 0; rates.length <= MOST_DOTS && point < rates.length; point++) {
        Standing own = standings.get(point);
        plot.dot(Colour.series(i), rates[point], own.mean(), 3)
            .line(
                Colour.series(i),
                rates[point],
                own.mean() - own.standardError(),
                rates[point],
                own.mean() + own.standardError());
      }
    }
    return PageParts.figure(
        first.metric() + " on " + first.data(),
        "Holes: "
            + first.family()
            + "."
            + (rates.length <= MOST_DOTS ? " Whiskers are one standard error." : ""),
        legend.draw(),
        plot.draw(230));
  }

  private Markup card(Comparison comparison) {
    List<Standing> standings =
        shown.stream()
            .map(comparison::standing)
            .sorted(Comparator.comparingDouble(Standing::rank))
            .toList();
    Bars bars =
        new Bars(
            Axis.around(
                comparison.metric(),
                standings.stream()
                    .flatMapToDouble(standing -> Arrays.stream(standing.values()))
                    .toArray()));
    for (Standing standing : standings) {
      String figure =
          standing.scored() == 0
              ? "no score"
              : Wording.number(standing.mean())
                  + (standing.scored() > 1
                      ? " ± " + Wording.number(standing.standardError(), 2)
                      : "");
      bars.row(
              standing.method(),
              figure + (standing.failures() > 0 ? ", " + standing.failures() + " failed" : ""))
          .box(standing.values());
    }
    return PageParts.card(
        comparison.metric() + " with " + comparison.pattern(),
        PageParts.note("On " + comparison.data() + "."),
        PageParts.pairs(
            List.of(
                PageParts.figure(
                    "Scores over the replicates",
                    "Best first. Boxes span the quartiles; the figure is the mean and its standard error.",
                    bars.draw()),
                wins(comparison, standings))));
  }

  private static Markup wins(Comparison comparison, List<Standing> standings) {
    if (standings.size() < 2) {
      return Markup.NONE;
    }
    // Specs are too long to head columns, so methods are numbered.
    List<String> numbers =
        IntStream.rangeClosed(1, standings.size()).mapToObj(Integer::toString).toList();
    List<String> methods = Wording.brief(standings.stream().map(Standing::method).toList());
    List<String> names =
        IntStream.range(0, standings.size())
            .mapToObj(i -> numbers.get(i) + ". " + methods.get(i))
            .toList();
    return PageParts.figure(
        "Pairwise wins",
        "The percentage of replicates in which the row's method beat the column's.",
        HeatMap.draw(
            names,
            numbers,
            "Blue wins more often than it loses. * is p < 0.05 in a paired t-test, uncorrected.",
            true,
            (i, j) ->
                comparison
                    .pairing(standings.get(i).method(), standings.get(j).method())
                    .filter(pair -> !Double.isNaN(pair.winShare()))
                    .map(
                        pair ->
                            new HeatMap.Cell(
                                (double) (pair.wins() - pair.losses())
                                    / (pair.wins() + pair.ties() + pair.losses()),
                                Wording.decimals(100 * pair.winShare(), 0)
                                    + (pair.probability() < 0.05 ? "*" : "")))
                    .orElse(HeatMap.Cell.BLANK)));
  }
}
