package io.putback.report;

import io.putback.api.ColumnType;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.Assessment;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Colour;
import io.putback.report.chart.Grid;
import io.putback.report.page.Blocks;
import io.putback.report.page.Markup;
import io.putback.report.page.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An assessment's page. */
final class AssessPage {
  private static final int MOST_RANKED = 100;
  private static final int MOST_ROWS = 40;
  private static final int MOST_CARDS = 24;

  private final Assessment assessment;
  private final List<AssessedMethod> ranking;
  private final List<AssessedMethod> finished;

  AssessPage(Assessment assessment, List<AssessedMethod> ranking) {
    this.assessment = assessment;
    this.ranking = ranking;
    finished = ranking.stream().filter(method -> method.failure().isEmpty()).toList();
  }

  Markup summary() {
    Markup failed =
        Blocks.verdict(
            Colour.RED,
            "Failed",
            "The warnings say why.",
            ranking.stream()
                .filter(method -> method.failure().isPresent())
                .map(AssessedMethod::name)
                .toList());
    if (finished.isEmpty()) {
      return Markup.join(Blocks.lead("Every method failed."), failed);
    }
    Map<Boolean, List<String>> rest =
        finished.stream()
            .skip(1)
            .collect(
                Collectors.partitioningBy(
                    AssessedMethod::withinNoise,
                    Collectors.mapping(AssessedMethod::name, Collectors.toList())));
    List<String> close = rest.getOrDefault(true, List.of());
    String best = finished.get(0).name();
    String lead =
        finished.size() == 1
            ? best
                + " has an error of "
                + Words.number(finished.get(0).score())
                + ", with no other method to compare."
            : best
                + " put the deleted cells back best"
                + (close.isEmpty()
                    ? ", by more than chance explains."
                    : ", but this table cannot tell it from "
                        + (close.size() == 1 ? close.get(0) : close.size() + " other methods")
                        + ".");
    return Markup.join(
        Blocks.lead(lead),
        finished.size() == 1
            ? failed
            : Blocks.verdicts(
                List.of(
                    Blocks.verdict(
                        Colour.BLUE,
                        "Best",
                        "The lowest error over the assessed columns.",
                        List.of(best)),
                    Blocks.verdict(
                        Colour.ORANGE,
                        "Within noise",
                        "Under two standard errors behind the best.",
                        close),
                    Blocks.verdict(
                        Colour.GREY,
                        "Worse",
                        "Behind by more than chance explains.",
                        rest.getOrDefault(false, List.of())),
                    failed)),
        deletions(),
        ranks());
  }

  private Markup deletions() {
    return Blocks.note(
        Words.count(assessment.runs(), "run")
            + ", each "
            + switch (assessment.deletion()) {
              case PATTERNS ->
                  "growing every missingness pattern by " + Words.percent(assessment.share());
              case RANDOM ->
                  "deleting " + Words.percent(assessment.share()) + " of the known cells at random";
              case SEGMENTS ->
                  "deleting "
                      + Words.percent(assessment.share())
                      + " of the known cells in every segment";
            }
            + ". Every method got the same deletions.");
  }

  private Markup ranks() {
    List<AssessedMethod> shown = finished.stream().limit(MOST_RANKED).toList();
    Bars bars =
        new Bars(
            Axis.around(
                "error",
                shown.stream()
                    .flatMapToDouble(
                        method ->
                            DoubleStream.of(
                                method.score() - method.scoreDeviation(),
                                method.score() + method.scoreDeviation()))
                    .toArray()));
    for (AssessedMethod method : shown) {
      bars.row(
              method.name(),
              Words.number(method.score()) + " ± " + Words.number(method.scoreDeviation(), 2))
          .whisker(
              method.score() - method.scoreDeviation(), method.score() + method.scoreDeviation())
          .dot(
              method.equals(shown.get(0))
                  ? Colour.BLUE
                  : method.withinNoise() ? Colour.ORANGE : Colour.GREY,
              method.score());
    }
    return Blocks.figure(
        "Methods side by side",
        "The mean over columns of RMSE divided by the column's deviation, or of the share of wrong labels. Lower is better. Whiskers are one deviation over the runs.",
        bars.draw(),
        Blocks.limit(shown.size(), finished.size(), "best methods"));
  }

  Markup details() {
    if (finished.isEmpty()) {
      return Markup.NONE;
    }
    List<AssessedMethod> methods = finished.stream().limit(Colour.SERIES).toList();
    List<String> names = Words.brief(methods.stream().map(AssessedMethod::name).toList());
    List<ColumnContest> columns =
        IntStream.range(0, methods.get(0).columns().size())
            .mapToObj(
                j ->
                    new ColumnContest(
                        names, methods.stream().map(method -> method.columns().get(j)).toList()))
            .toList();
    List<ColumnContest> rows = mostContested(columns, MOST_ROWS);
    List<ColumnContest> cards = mostContested(columns, MOST_CARDS);
    String which = "columns where the methods differ most";
    Markup overview =
        Blocks.figure(
            "Error as a share of the baseline's",
            "The baseline fills with the mean or the commonest label.",
            Grid.draw(
                rows.stream().map(ColumnContest::name).toList(),
                names,
                "Blue is better than the baseline, orange worse.",
                true,
                (i, j) -> ColumnContest.cell(rows.get(i).results().get(j).accuracy())),
            Blocks.limit(rows.size(), columns.size(), which));
    return Blocks.section(
        "Column by column",
        Blocks.limit(methods.size(), finished.size(), "best methods"),
        overview,
        Blocks.limit(cards.size(), columns.size(), which),
        Markup.join(cards.stream().map(ColumnContest::card).toList()),
        Blocks.note(
            cards.stream().anyMatch(card -> card.results().get(0).type() == ColumnType.NUMERIC)
                ? "A relative difference is |truth − fill| / |truth|. MRD and SRD are its mean and deviation; outliers are the share beyond 3 SRD, and MRZ is their mean z-score."
                : ""));
  }

  /** In the table's order. */
  private static List<ColumnContest> mostContested(List<ColumnContest> columns, int count) {
    double[] gaps = columns.stream().mapToDouble(ColumnContest::gap).toArray();
    return IntStream.range(0, gaps.length)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -gaps[j]))
        .limit(count)
        .sorted()
        .map(columns::get)
        .toList();
  }
}
