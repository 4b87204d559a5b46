package io.putback.report.sections;

import io.putback.api.ColumnType;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.Assessment;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Colour;
import io.putback.report.chart.HeatMap;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An assessment's page. */
public final class AssessPage {
  private static final int MOST_RANKED = 100;
  private static final int MOST_ROWS = 40;
  private static final int MOST_CARDS = 24;

  private final Assessment assessment;
  private final List<AssessedMethod> ranking;
  private final List<AssessedMethod> finished;

  public AssessPage(Assessment assessment, List<AssessedMethod> ranking) {
    this.assessment = assessment;
    this.ranking = ranking;
    finished = ranking.stream().filter(method -> method.failure().isEmpty()).toList();
  }

  public Markup summary() {
    Markup failed =
        PageParts.verdict(
            Colour.RED,
            "Failed",
            "The warnings say why.",
            ranking.stream()
                .filter(method -> method.failure().isPresent())
                .map(AssessedMethod::name)
                .toList());
    if (finished.isEmpty()) {
      return Markup.join(PageParts.lead("Every method failed."), failed);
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
                + Wording.number(finished.get(0).score())
                + ", with no other method to compare."
            : best
                + " put the deleted cells back best"
                + (close.isEmpty()
                    ? ", by more than chance explains."
                    : ", but this table cannot tell it from "
                        + (close.size() == 1 ? close.get(0) : close.size() + " other methods")
                        + ".");
    return Markup.join(
        PageParts.lead(lead),
        finished.size() == 1
            ? failed
            : PageParts.verdicts(
                List.of(
                    PageParts.verdict(
                        Colour.BLUE,
                        "Best",
                        "The lowest error over the assessed columns.",
                        List.of(best)),
                    PageParts.verdict(
                        Colour.ORANGE,
                        "Within noise",
                        "Under two standard errors behind the best.",
                        close),
                    PageParts.verdict(
                        Colour.GREY,
                        "Worse",
                        "Behind by more than chance explains.",
                        rest.getOrDefault(false, List.of())),
                    failed)),
        deletions(),
        ranks());
  }

  private Markup deletions() {
    return PageParts.note(
        Wording.count(assessment.runs(), "run")
            + ", each "
            + switch (assessment.deletion()) {
              case GAPS -> "in runs shaped like the table's own gaps";
              case PATTERNS ->
                  "growing every missingness pattern by " + Wording.percent(assessment.share());
              case RANDOM ->
                  "deleting "
                      + Wording.percent(assessment.share())
                      + " of the known cells at random";
              case SEGMENTS ->
                  "deleting "
                      + Wording.percent(assessment.share())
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
              Wording.number(method.score()) + " ± " + Wording.number(method.scoreDeviation(), 2))
          .whisker(
              method.score() - method.scoreDeviation(), method.score() + method.scoreDeviation())
          .dot(
              method.equals(shown.get(0))
                  ? Colour.BLUE
                  : method.withinNoise() ? Colour.ORANGE : Colour.GREY,
              method.score());
    }
    return PageParts.figure(
        "Methods side by side",
        "The mean over columns of RMSE divided by the column's deviation, or of the share of wrong labels. Lower is better. Whiskers are one deviation over the runs.",
        bars.draw(),
        PageParts.limit(shown.size(), finished.size(), "best methods"));
  }

  public Markup details() {
    if (finished.isEmpty()) {
      return Markup.NONE;
    }
    List<AssessedMethod> methods = finished.stream().limit(Colour.SERIES).toList();
    List<String> names = Wording.brief(methods.stream().map(AssessedMethod::name).toList());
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
        PageParts.figure(
            "Error as a share of the baseline's",
            "The baseline fills with the mean or the commonest label.",
            HeatMap.draw(
                rows.stream().map(ColumnContest::name).toList(),
                names,
                "Blue is better than the baseline, orange worse.",
                true,
                (i, j) -> ColumnContest.cell(rows.get(i).results().get(j).accuracy())),
            PageParts.limit(rows.size(), columns.size(), which));
    return PageParts.section(
        "Column by column",
        PageParts.limit(methods.size(), finished.size(), "best methods"),
        overview,
        PageParts.limit(cards.size(), columns.size(), which),
        Markup.join(cards.stream().map(ColumnContest::card).toList()),
        PageParts.note(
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
