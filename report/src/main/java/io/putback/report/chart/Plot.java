package io.putback.report.chart;

import io.putback.report.page.Markup;
import io.putback.report.page.Wording;
import java.util.Arrays;
import java.util.Map;

/** Marks against two axes. */
public final class Plot {
  private static final int HEIGHT = 150;
  private static final double CHARACTER = 6.6;

  private final Axis across;
  private final Axis up;
  private final Canvas canvas = new Canvas();

  public Plot(Axis across, Axis up) {
    this.across = across;
    this.up = up;
    for (Axis.Tick tick : up.ticks()) {
      canvas.rule(0, y(tick.value()), 1, y(tick.value()));
      canvas.text("left", 0, y(tick.value()), tick.label());
    }
    for (Axis.Tick tick : across.ticks()) {
      canvas.line("thin grey", across.at(tick.value()), 0.975, across.at(tick.value()), 1);
      canvas.text("below", across.at(tick.value()), 1, tick.label());
    }
    canvas.line("thin grey", 0, 1, 1, 1);
  }

  public Plot bar(String colour, double from, double to, double height) {
    if (height > 0) {
      canvas.box(
          colour, new Canvas.Area(across.at(from), Math.min(0.992, y(height)), across.at(to), 1));
    }
    return this;
  }

  public Plot curve(String style, double[] x, double[] y) {
    canvas.curve(
        style, Arrays.stream(x).map(across::at).toArray(), Arrays.stream(y).map(this::y).toArray());
    return this;
  }

  public Plot dot(String style, double x, double y, double radius) {
    canvas.dot(style, across.at(x), y(y), radius);
    return this;
  }

  public Plot line(String style, double x1, double y1, double x2, double y2) {
    canvas.line("thin " + style, across.at(x1), y(y1), across.at(x2), y(y2));
    return this;
  }

  public Markup draw() {
    return draw(HEIGHT);
  }

  public Markup draw(int height) {
    String vertical = Wording.name(up.title());
    String horizontal = Wording.name(across.title());
    return Markup.of(
        "plot",
        Map.of(
            "vertical",
            vertical,
            "horizontal",
            horizontal,
            "left",
            Math.round(CHARACTER * Math.max(up.widest() + 1.5, across.widest() / 2.0)),
            "right",
            Math.round(CHARACTER * Math.min(4, across.widest() / 2.0 + 0.5)),
            "canvas",
            canvas.draw(height, vertical + " against " + horizontal)));
  }

  private double y(double value) {
    return 1 - up.at(value);
  }
}
