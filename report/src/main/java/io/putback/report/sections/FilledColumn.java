package io.putback.report.sections;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.evaluation.ColumnError;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Colour;
import io.putback.report.chart.HeatMap;
import io.putback.report.chart.Plot;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One column that got fills, and its card on the page. */
public record FilledColumn(
    Column known, Column fills, Optional<ColumnError> error, Supplier<Markup> overTime) {
  private static final int MOST_DOTS = 400;
  private static final int MOST_LABELS = 8;

  public String name() {
    return known.name();
  }

  public Trust trust() {
    return error.map(Trust::of).orElse(Trust.UNKNOWN);
  }

  public Markup card() {
    return PageParts.card(
        name(),
        PageParts.text(sentence()),
        overTime.get(),
        PageParts.pairs(
            List.of(
                Distributions.figure(
                    "Filled against known",
                    error.isPresent() && !known.hasLabels()
                        ? "Best guesses spread less than real values do."
                        : "",
                    known,
                    fills),
                error
                    .filter(own -> own.truths().length > 0)
                    .map(own -> known.hasLabels() ? confusion(own) : scatter(own))
                    .orElse(Markup.NONE))));
  }

  /** The mean and the deviation of the known cells, and of the column once it is filled. */
  public Markup moments() {
    if (known.hasLabels()) {
      return Markup.NONE;
    }
    ColumnType type = known.type();
    Column whole = Column.numeric("", Distributions.together(known, fills));
    return PageParts.table(
        List.of("what filling changes", "known cells", "with the fills", "change"),
        3,
        List.of(
            List.of(
                "mean",
                Wording.value(type, known.mean()),
                Wording.value(type, whole.mean()),
                (whole.mean() < known.mean() ? "-" : "+")
                    + Wording.error(type, Math.abs(whole.mean() - known.mean()))),
            List.of(
                "standard deviation",
                Wording.error(type, known.deviation()),
                Wording.error(type, whole.deviation()),
                Wording.percent(whole.deviation() / known.deviation() - 1))));
  }

  private String sentence() {
    ColumnType type = known.type();
    return Wording.count(fills.size(), "fill")
        + "."
        + error
            .map(
                own ->
                    " Expect "
                        + (type.hasLabels() ? "" : "an error (RMSE) of ")
                        + Wording.error(type, own.expected())
                        + (type.hasLabels() ? " to be wrong" : "")
                        + (own.beyond() > 0
                            ? "; it is likely to be between "
                            : "; nine times in ten it is between ")
                        + Wording.error(type, own.range().lower())
                        + " and "
                        + Wording.error(type, own.range().upper())
                        + ". Filling with "
                        + Wording.baseline(type)
                        + " would give "
                        + Wording.error(type, own.baseline())
                        + "."
                        + beyond(own))
            .orElse("");
  }

  private String beyond(ColumnError own) {
    return own.extrapolations().stream()
            .map(place -> " " + place.describe(fills.size()) + ".")
            .collect(Collectors.joining())
        + (own.beyond() > 0
            ? " These figures hold an allowance for that, which may fall short."
            : "");
  }

  private Markup scatter(ColumnError own) {
    double[] truths = own.truths();
    double[] guesses = own.guesses();
    DoubleSummaryStatistics range =
        DoubleStream.concat(Arrays.stream(truths), Arrays.stream(guesses))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = 0.03 * (range.getMax() - range.getMin());
    Axis across =
        Axis.cells(
            "true " + name(), known.type(), range.getMin() - margin, range.getMax() + margin);
    Plot plot = new Plot(across, Axis.cells("put back", known.type(), across.low(), across.high()));
    plot.line("dashed " + Colour.INK, across.low(), across.low(), across.high(), across.high());
    int dots = Math.min(MOST_DOTS, truths.length);
    IntStream.range(0, dots)
        .map(dot -> (int) ((long) dot * truths.length / dots))
        .forEach(i -> plot.dot("faint " + Colour.BLUE, truths[i], guesses[i], 2.6));
    return PageParts.figure(
        "Put back against true",
        (dots < truths.length ? dots + " of " : "")
            + Wording.count(truths.length, "known cell")
            + ", deleted and guessed again. On the line is exact.",
        plot.draw(172));
  }

  private Markup confusion(ColumnError own) {
    double[] truths = own.truths();
    double[] guesses = own.guesses();
    double[] shares =
        known
            .withValues(
                DoubleStream.concat(Arrays.stream(truths), Arrays.stream(guesses)).toArray())
            .shares();
    List<Integer> shown = Distributions.commonest(shares, MOST_LABELS);
    List<String> names = new ArrayList<>(shown.stream().map(known.labels()::get).toList());
    long others = Arrays.stream(shares).filter(share -> share > 0).count() - shown.size();
    if (others > 0) {
      names.add(Wording.count(others, "other"));
    }
    int[][] counts = new int[names.size()][names.size()];
    for (int i = 0; i < truths.length; i++) {
      counts[place(shown, truths[i])][place(shown, guesses[i])]++;
    }
    Markup grid =
        HeatMap.draw(
            names,
            names,
            "Rows are true labels, columns what was put back. Blue is right.",
            true,
            (i, j) -> {
              double share = (double) counts[i][j] / Arrays.stream(counts[i]).sum();
              // Two rare labels may or may not be the same one.
              double sign = i != j ? -1 : i < shown.size() ? 1 : Double.NaN;
              return counts[i][j] == 0
                  ? HeatMap.Cell.BLANK
                  : new HeatMap.Cell(sign * share, Wording.count(counts[i][j]));
            });
    return PageParts.figure(
        "Put back against true",
        Wording.count(truths.length, "known cell") + ", deleted and guessed again.",
        grid);
  }

  private static int place(List<Integer> shown, double label) {
    return shown.contains((int) label) ? shown.indexOf((int) label) : shown.size();
  }
}
