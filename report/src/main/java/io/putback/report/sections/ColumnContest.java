package io.putback.report.sections;

import io.putback.api.ColumnType;
import io.putback.evaluation.Accuracy;
import io.putback.evaluation.AssessedColumn;
import io.putback.evaluation.AssessedSegment;
import io.putback.evaluation.Spread;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Bins;
import io.putback.report.chart.Colour;
import io.putback.report.chart.HeatMap;
import io.putback.report.chart.Legend;
import io.putback.report.chart.Plot;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The results of each method, best first, on one assessed column. */
public record ColumnContest(List<String> methods, List<AssessedColumn> results) {
  private static final int MOST_HISTOGRAMS = 4;
  private static final int MOST_SEGMENTS = 12;
  private static final int BINS = 10;

  public String name() {
    return results.get(0).name();
  }

  /** The distance from the best method to the worst, as a share of the baseline's error. */
  double gap() {
    DoubleSummaryStatistics ratios =
        results.stream()
            .mapToDouble(result -> ratio(result.accuracy()))
            .filter(Double::isFinite)
            .summaryStatistics();
    return Math.max(0, ratios.getMax() - ratios.getMin());
  }

  static HeatMap.Cell cell(Accuracy accuracy) {
    double ratio = ratio(accuracy);
    return Double.isFinite(ratio)
        ? new HeatMap.Cell(1 - ratio, ratio < 10 ? Wording.decimals(100 * ratio, 0) + "%" : ">999%")
        : HeatMap.Cell.BLANK;
  }

  private static double ratio(Accuracy accuracy) {
    return accuracy.error().mean() / accuracy.baseline().mean();
  }

  private ColumnType type() {
    return results.get(0).type();
  }

  public Markup card() {
    Accuracy first = results.get(0).accuracy();
    boolean relative = type() == ColumnType.NUMERIC && first.zeros() < first.cells();
    return PageParts.card(
        name(),
        PageParts.text(
            Wording.count(first.cells(), "cell")
                + " put back. Filling with "
                + Wording.baseline(type())
                + " gives an error of "
                + Wording.error(type(), first.baseline().mean())
                + "."
                + (relative && first.zeros() > 0
                    ? " No relative difference exists for the "
                        + Wording.count(first.zeros(), "true zero")
                        + "."
                    : "")),
        PageParts.pairs(
            List.of(
                errors(),
                relative ? histograms() : Markup.NONE,
                distortion(),
                segments(),
                relative ? figures() : Markup.NONE)),
        relative ? PageParts.pairs(new SortedRuns(methods, results).charts()) : Markup.NONE);
  }

  private Markup errors() {
    double baseline = results.get(0).accuracy().baseline().mean();
    List<Spread> errors = results.stream().map(result -> result.accuracy().error()).toList();
    double unit = type() == ColumnType.DATE ? Wording.DAY : 1;
    double top =
        1.03
            * errors.stream()
                .mapToDouble(error -> error.mean() + error.deviation())
                .reduce(baseline, Math::max)
            / unit;
    Bars bars =
        new Bars(
                type().hasLabels()
                    ? Axis.shares("wrong labels", 0, top)
                    : Axis.numbers(
                        type() == ColumnType.DATE ? "RMSE, in days" : "RMSE, in the column's units",
                        0,
                        top))
            .reference(baseline / unit);
    for (int i = 0; i < errors.size(); i++) {
      Spread error = errors.get(i);
      bars.row(methods.get(i), Wording.error(type(), error.mean()))
          .bar("pale", error.mean() / unit)
          .whisker(
              (error.mean() - error.deviation()) / unit, (error.mean() + error.deviation()) / unit);
    }
    return PageParts.figure(
        "Error",
        "Whiskers are one deviation over the runs; the dashed line is the baseline.",
        bars.draw());
  }

  private Markup histograms() {
    List<double[]> differences =
        results.stream()
            .limit(MOST_HISTOGRAMS)
            .map(result -> result.accuracy().relativeDifferences())
            .toList();
    double[] all =
        differences.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double reach = all.length == 0 ? 0 : all[(int) (0.9 * all.length)];
    Bins bins = Bins.from(0, reach > 0 ? reach : 1, BINS);
    List<double[]> shares =
        differences.stream()
            .map(
                values ->
                    bins.shares(
                        Arrays.stream(values)
                            .map(value -> Math.min(value, bins.edge(bins.count() - 0.5)))
                            .toArray()))
            .toList();
    Plot plot =
        new Plot(
            Axis.shares("|truth − fill| / |truth|", 0, bins.high()),
            Axis.shares(
                "share of cells",
                0,
                1.05 * shares.stream().flatMapToDouble(Arrays::stream).max().orElse(1)));
    Legend legend = new Legend();
    double part = 0.84 / shares.size();
    for (int i = 0; i < shares.size(); i++) {
      legend.area(Colour.series(i), methods.get(i));
      for (int bin = 0; bin < bins.count(); bin++) {
        plot.bar(
            Colour.series(i),
            bins.edge(bin + 0.08 + i * part),
            bins.edge(bin + 0.08 + (i + 1) * part),
            shares.get(i)[bin]);
      }
    }
    return PageParts.figure(
        "Relative differences",
        (shares.size() < results.size() ? "The " + shares.size() + " best methods. " : "")
            + "The last bin also holds all beyond it.",
        legend.draw(),
        plot.draw(110));
  }

  private Markup distortion() {
    if (type().hasLabels()) {
      return Markup.NONE;
    }
    DoubleSummaryStatistics range =
        results.stream()
            .flatMapToDouble(
                result ->
                    DoubleStream.of(
                        0, result.meanDistortion().mean(), result.deviationDistortion().mean()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = Math.max(1e-3, 0.05 * (range.getMax() - range.getMin()));
    Bars bars =
        new Bars(
            Axis.shares(
                "change from the known cells", range.getMin() - margin, range.getMax() + margin));
    for (int i = 0; i < results.size(); i++) {
      double mean = results.get(i).meanDistortion().mean();
      double deviation = results.get(i).deviationDistortion().mean();
      bars.row(methods.get(i), Wording.percent(mean) + " / " + Wording.percent(deviation))
          .twin(Colour.INK, mean, Colour.GREY, deviation);
    }
    return PageParts.figure(
        "Distortion",
        "How filling moves the column. Nearer zero is better.",
        new Legend().area(Colour.INK, "its mean").area(Colour.GREY, "its deviation").draw(),
        bars.draw());
  }

  private Markup segments() {
    List<SortedMap<String, Accuracy>> segments =
        results.stream().map(AssessedColumn::segments).toList();
    List<AssessedSegment> ranked = results.get(0).segmentsWorstFirst();
    List<AssessedSegment> worst = ranked.stream().limit(MOST_SEGMENTS).toList();
    List<String> names = worst.stream().map(AssessedSegment::name).toList();
    if (names.isEmpty()) {
      return Markup.NONE;
    }
    Markup grid =
        HeatMap.draw(
            names,
            methods,
            "Blue is better than the baseline in that segment, orange worse.",
            true,
            (i, j) ->
                Optional.ofNullable(segments.get(j).get(names.get(i)))
                    .map(
                        accuracy ->
                            new HeatMap.Cell(
                                1 - ratio(accuracy),
                                Wording.error(type(), accuracy.error().mean())))
                    .orElse(HeatMap.Cell.BLANK));
    return PageParts.figure(
        "Error by segment",
        (type().hasLabels() ? "The share of wrong labels." : "RMSE, in the column's units.")
            + " The best method's worst segment comes first.",
        grid,
        holeShares(worst),
        PageParts.limit(names.size(), ranked.size(), "worst segments"));
  }

  private Markup holeShares(List<AssessedSegment> segments) {
    boolean relative = type() == ColumnType.NUMERIC;
    return PageParts.table(
        List.of("segment", "share of the holes", relative ? "MRD" : "error"),
        2,
        segments.stream()
            .map(
                segment ->
                    List.of(
                        segment.name(),
                        Wording.percent(segment.holeShare()),
                        relative
                            ? Wording.percent(segment.accuracy().mrd().mean())
                            : Wording.error(type(), segment.accuracy().error().mean())))
            .toList());
  }

  private Markup figures() {
    return PageParts.table(
        List.of("method", "MRD", "SRD", "max RD", "outliers", "MRZ", "max RZ"),
        6,
        IntStream.range(0, results.size())
            .mapToObj(
                i -> {
                  Accuracy accuracy = results.get(i).accuracy();
                  return List.of(
                      methods.get(i),
                      Wording.percent(accuracy.mrd().mean())
                          + " ± "
                          + Wording.percent(accuracy.mrd().deviation()),
                      Wording.percent(accuracy.srd().mean()),
                      Wording.percent(accuracy.maxRd().mean()),
                      Wording.percent(accuracy.outliers().mean()),
                      Wording.number(accuracy.mrz().mean(), 2),
                      Wording.number(accuracy.maxRz().mean(), 2));
                })
            .toList());
  }
}
