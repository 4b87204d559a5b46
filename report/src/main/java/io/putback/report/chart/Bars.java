package io.putback.report.chart;

import io.putback.analysis.profile.NumberSummary;
import io.putback.api.Column;
import io.putback.report.page.Markup;
import io.putback.report.page.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** Named rows of marks along one axis, each with its figure in words. */
public final class Bars {
  private static final int HEIGHT = 24;
  private static final int MANY_CHARACTERS = 22;

  private final Axis axis;
  private final List<Row> rows = new ArrayList<>();
  private double reference = Double.NaN;

  public Bars(Axis axis) {
    this.axis = axis;
  }

  /** Adds a dashed line through every row. */
  public Bars reference(double value) {
    reference = value;
    return this;
  }

  public Row row(String name, String figure) {
    Row row = new Row(Wording.name(name), figure);
    rows.add(row);
    return row;
  }

  public Markup draw() {
    Canvas ticks = new Canvas();
    axis.ticks().forEach(tick -> ticks.text("tick", axis.at(tick.value()), 0.5, tick.label()));
    // Where words would squeeze the marks, the style sheet puts them on a line of their own.
    int words =
        rows.stream().mapToInt(row -> row.name.length()).max().orElse(0)
            + rows.stream().mapToInt(row -> row.figure.length()).max().orElse(0);
    return Markup.of(
        "bars",
        Map.of(
            "style",
            words > 2 * MANY_CHARACTERS ? "wordy" : words > MANY_CHARACTERS ? "middling" : "terse",
            "horizontal",
            Wording.name(axis.title()),
            "ticks",
            ticks.draw(20, ""),
            "rows",
            rows.stream().map(Row::values).toList()));
  }

  /** One row. A mark at NaN is left out. */
  public final class Row {
    private final String name;
    private final String figure;
    private final Canvas canvas = new Canvas();

    private Row(String name, String figure) {
      this.name = name;
      this.figure = figure;
    }

    /** A bar from zero. */
    public Row bar(String colour, double value) {
      return span(colour, 0, value, 0.2, 0.8);
    }

    /** Two thin bars from zero, one over the other. */
    public Row twin(String upperColour, double upper, String lowerColour, double lower) {
      return span(upperColour, 0, upper, 0.14, 0.48).span(lowerColour, 0, lower, 0.52, 0.86);
    }

    public Row whisker(double from, double to) {
      canvas.line("thin " + Colour.INK, axis.at(from), 0.5, axis.at(to), 0.5);
      return tick("thin " + Colour.INK, from, 0.15).tick("thin " + Colour.INK, to, 0.15);
    }

    public Row dot(String colour, double value) {
      canvas.dot("edged " + colour, axis.at(value), 0.5, 5.5);
      return this;
    }

    /** Tukey's box plot: the quartiles, whiskers within 1.5 boxes of them, and dots beyond. */
    public Row box(double[] values) {
      if (values.length == 0) {
        return this;
      }
      NumberSummary summary = NumberSummary.of(Column.numeric(name, values));
      double lower = summary.lowerQuartile();
      double upper = summary.upperQuartile();
      DoublePredicate near =
          value -> Math.max(lower - value, value - upper) <= 1.5 * (upper - lower);
      canvas.line(
          "thin " + Colour.BLUE,
          axis.at(Arrays.stream(values).filter(near).reduce(lower, Math::min)),
          0.5,
          axis.at(lower),
          0.5);
      canvas.line(
          "thin " + Colour.BLUE,
          axis.at(upper),
          0.5,
          axis.at(Arrays.stream(values).filter(near).reduce(upper, Math::max)),
          0.5);
      // Dots that would cover one another are drawn once.
      Arrays.stream(values)
          .filter(near.negate())
          .map(value -> Math.rint(60 * axis.at(value)) / 60)
          .distinct()
          .forEach(place -> canvas.dot(Colour.BLUE, place, 0.5, 2));
      return span("pale", lower, upper, 0.18, 0.82).tick(Colour.BLUE, summary.median(), 0.32);
    }

    private Row span(String colour, double from, double to, double top, double bottom) {
      if (!Double.isNaN(from + to)) {
        canvas.box(
            colour,
            new Canvas.Area(axis.at(Math.min(from, to)), top, axis.at(Math.max(from, to)), bottom));
      }
      return this;
    }

    private Row tick(String style, double value, double reach) {
      canvas.line(style, axis.at(value), 0.5 - reach, axis.at(value), 0.5 + reach);
      return this;
    }

    private Map<String, Object> values() {
      axis.ticks().forEach(tick -> canvas.rule(axis.at(tick.value()), 0, axis.at(tick.value()), 1));
      tick("thin dashed " + Colour.INK, reference, 0.5);
      return Map.of(
          "name", name, "figure", figure, "canvas", canvas.draw(HEIGHT, name + ": " + figure));
    }
  }
}
