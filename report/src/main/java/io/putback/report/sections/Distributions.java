package io.putback.report.sections;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Bins;
import io.putback.report.chart.Colour;
import io.putback.report.chart.Legend;
import io.putback.report.chart.Plot;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Charts of a column's cells: the known ones, and beside them the fills if there are any. */
public final class Distributions {
  private static final int MOST_LABELS = 8;

  /** Fewer fills than this make no histogram, and are drawn one by one. */
  private static final int ENOUGH_FILLS = 20;

  private Distributions() {}

  /** Both columns have the same type and labels. */
  public static Markup figure(String title, String caption, Column known, Column fills) {
    if (known.type() == ColumnType.IGNORED || known.knownCount() + fills.knownCount() == 0) {
      return Markup.NONE;
    }
    return known.hasLabels()
        ? labels(title, caption, known, fills)
        : numbers(title, caption, known, fills, Bins.over(together(known, fills)));
  }

  /** The heights of a thumbnail's bars, as shares of the known cells; none if there is no chart. */
  public static double[] thumbnail(Column column) {
    if (column.type() == ColumnType.IGNORED || column.knownCount() == 0) {
      return new double[0];
    }
    if (column.hasLabels()) {
      double[] shares = column.shares();
      return commonest(shares, 2 * MOST_LABELS).stream().mapToDouble(i -> shares[i]).toArray();
    }
    double[] sample =
        MarginPlot.thinned(column.knownRows(), 5000).mapToDouble(column::value).toArray();
    return Bins.over(sample).shares(sample);
  }

  /** The labels that occur, or the commonest of them, in their column's order. */
  static List<Integer> commonest(double[] shares, int most) {
    return IntStream.range(0, shares.length)
        .boxed()
        .filter(label -> shares[label] > 0)
        .sorted(Comparator.comparingDouble(label -> -shares[label]))
        .limit(most)
        .sorted()
        .toList();
  }

  private static Markup legend(Column known, Column fills) {
    return fills.size() == 0
        ? Markup.NONE
        : new Legend()
            .area(Colour.GREY, Wording.count(known.knownCount()) + " known")
            .area(Colour.BLUE, Wording.count(fills.size()) + " filled")
            .draw();
  }

  private static Markup labels(String title, String caption, Column known, Column fills) {
    double[] before = known.shares();
    double[] after = fills.shares();
    double[] greater =
        IntStream.range(0, before.length)
            .mapToDouble(
                label ->
                    DoubleStream.of(before[label], after[label])
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0))
            .toArray();
    List<Integer> shown = commonest(greater, MOST_LABELS);
    Bars bars =
        new Bars(
            Axis.shares(
                fills.size() == 0 ? "share of rows" : "share of each kind",
                0,
                1.05 * Arrays.stream(greater).max().orElse(1)));
    for (int label : shown) {
      String name = known.labels().get(label);
      if (fills.size() == 0) {
        bars.row(name, Wording.percent(before[label])).bar(Colour.BLUE, before[label]);
      } else {
        bars.row(name, Wording.percent(before[label]) + " / " + Wording.percent(after[label]))
            .twin(Colour.GREY, before[label], Colour.BLUE, after[label]);
      }
    }
    return PageParts.figure(
        title,
        caption,
        legend(known, fills),
        bars.draw(),
        PageParts.limit(
            shown.size(),
            (int) Arrays.stream(greater).filter(share -> share > 0).count(),
            "commonest labels"));
  }

  static double[] together(Column known, Column fills) {
    return DoubleStream.concat(Arrays.stream(known.knownValues()), Arrays.stream(fills.values()))
        .toArray();
  }

  static Markup numbers(String title, String caption, Column known, Column fills, Bins bins) {
    double[] all = together(known, fills);
    boolean few = fills.size() < ENOUGH_FILLS;
    double[] before = bins.shares(known.knownValues());
    double[] after = bins.shares(few ? new double[0] : fills.values());
    double top =
        1.05 * DoubleStream.concat(Arrays.stream(before), Arrays.stream(after)).max().orElseThrow();
    Axis across =
        known.type() == ColumnType.NUMERIC && bins.width() >= 1
            ? Axis.counts(known.name(), bins.low(), bins.high())
            : Axis.cells(known.name(), known.type(), bins.low(), bins.high());
    Plot plot =
        new Plot(
            across,
            Axis.shares(fills.size() == 0 ? "share of rows" : "share of each kind", 0, top));
    for (int bin = 0; bin < bins.count(); bin++) {
      plot.bar(
          fills.size() == 0 ? Colour.BLUE : Colour.GREY,
          bins.edge(bin + 0.04),
          bins.edge(bin + 0.96),
          before[bin]);
      plot.bar(Colour.BLUE, bins.edge(bin + 0.28), bins.edge(bin + 0.72), after[bin]);
    }
    // Fills that would cover one another are piled up.
    Map<Long, Integer> piles = new HashMap<>();
    for (double fill :
        few ? Arrays.stream(fills.values()).filter(bins::holds).toArray() : new double[0]) {
      int height =
          piles.merge(
              Math.round(40 * (fill - bins.low()) / (bins.high() - bins.low())), 1, Integer::sum);
      plot.dot("edged " + Colour.BLUE, fill, top * (0.052 * height - 0.015), 4.5);
    }
    long beyond = Arrays.stream(all).filter(value -> !bins.holds(value)).count();
    return PageParts.figure(
        title,
        caption,
        legend(known, fills),
        plot.draw(),
        PageParts.note(
            beyond == 0 ? "" : "Not shown: " + Wording.count(beyond, "far value") + "."));
  }
}
