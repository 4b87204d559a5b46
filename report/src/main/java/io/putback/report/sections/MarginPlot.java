package io.putback.report.sections;

import io.putback.api.Column;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Colour;
import io.putback.report.chart.Plot;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Two columns of numbers or dates against each other. A row that lacks one of them is drawn in the
 * margin of the other, which shows whether its holes fall at random.
 */
public record MarginPlot(Column across, Column up) {
  private static final int MOST_DOTS = 1200;
  private static final int MOST_IN_MARGIN = 300;

  public Markup draw() {
    int[] both = rows(true, true);
    int[] lackUp = rows(true, false);
    int[] lackAcross = rows(false, true);
    Axis x = axis(across, 0.1);
    Axis y = axis(up, 0.14);
    double left = x.low() + 0.03 * (x.high() - x.low());
    double bottom = y.low() + 0.05 * (y.high() - y.low());
    Plot plot = new Plot(x, y);
    plot.line("dashed " + Colour.GREY, 2 * left - x.low(), y.low(), 2 * left - x.low(), y.high());
    plot.line(
        "dashed " + Colour.GREY, x.low(), 2 * bottom - y.low(), x.high(), 2 * bottom - y.low());
    thinned(both, MOST_DOTS)
        .forEach(row -> plot.dot("faint " + Colour.GREY, across.value(row), up.value(row), 2.6));
    thinned(lackUp, MOST_IN_MARGIN)
        .forEach(row -> plot.dot("edged " + Colour.ORANGE, across.value(row), bottom, 3.6));
    thinned(lackAcross, MOST_IN_MARGIN)
        .forEach(row -> plot.dot("edged " + Colour.ORANGE, left, up.value(row), 3.6));
    return PageParts.figure(
        "",
        Wording.count(both.length, "row")
            + " with both. Below the dashed line, "
            + Wording.count(lackUp.length)
            + " without "
            + Wording.name(up.name())
            + "; left of it, "
            + Wording.count(lackAcross.length)
            + " without "
            + Wording.name(across.name())
            + ". Not drawn: "
            + Wording.count(rows(false, false).length)
            + " with neither."
            + (both.length > MOST_DOTS ? " The dots are an even sample." : ""),
        plot.draw(260),
        boxes(across, up, both, lackUp),
        boxes(up, across, both, lackAcross));
  }

  /** A column where another is known, and where that is missing. */
  private static Markup boxes(Column shown, Column other, int[] known, int[] missing) {
    if (missing.length == 0) {
      return Markup.NONE;
    }
    Bars bars = new Bars(axis(shown, 0.03));
    bars.row(other.name() + " known", Wording.count(known.length)).box(shown.rows(known).values());
    bars.row(other.name() + " missing", Wording.count(missing.length))
        .box(shown.rows(missing).values());
    return bars.draw();
  }

  private int[] rows(boolean hasAcross, boolean hasUp) {
    return IntStream.range(0, across.size())
        .filter(row -> across.isMissing(row) != hasAcross && up.isMissing(row) != hasUp)
        .toArray();
  }

  /** At most that many of the rows, evenly spaced. */
  static IntStream thinned(int[] rows, int most) {
    int count = Math.min(most, rows.length);
    return IntStream.range(0, count).map(i -> rows[(int) ((long) i * rows.length / count)]);
  }

  /** Spans a column's known cells, with a share of their range to spare below them. */
  static Axis axis(Column column, double spare) {
    DoubleSummaryStatistics range = Arrays.stream(column.knownValues()).summaryStatistics();
    double span = range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
    return Axis.cells(
        column.name(), column.type(), range.getMin() - spare * span, range.getMax() + 0.03 * span);
  }
}
