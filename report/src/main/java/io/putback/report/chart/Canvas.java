package io.putback.report.chart;

import io.putback.report.page.Markup;
import io.putback.report.page.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Shapes at shares of a drawing's width and height, from its top left. Nothing is scaled as a
 * picture, so text and strokes keep their size on a phone. Later kinds of shape cover earlier ones.
 */
final class Canvas {
  private final List<Map<String, String>> rules = new ArrayList<>();
  private final List<Map<String, String>> boxes = new ArrayList<>();
  private final List<Map<String, String>> paths = new ArrayList<>();
  private final List<Map<String, String>> lines = new ArrayList<>();
  private final List<Map<String, String>> dots = new ArrayList<>();
  private final List<Map<String, String>> texts = new ArrayList<>();

  /** A rectangle, by its edges. */
  record Area(double left, double top, double right, double bottom) {}

  void rule(double x1, double y1, double x2, double y2) {
    rules.add(stroke("", x1, y1, x2, y2));
  }

  void box(String style, Area area) {
    box(style, area, 1, "");
  }

  void box(String style, Area area, double shade, String hint) {
    boxes.add(
        Map.of(
            "style",
            style,
            "x",
            place(area.left),
            "y",
            place(area.top),
            "width",
            place(area.right - area.left),
            "depth",
            place(area.bottom - area.top),
            "shade",
            opacity(shade),
            "hint",
            hint));
  }

  /** Many rectangles as one shape, which takes far fewer bytes. */
  void patches(String style, List<Area> areas, double shade) {
    String steps =
        areas.stream()
            .map(
                area ->
                    "M"
                        + place(area.left)
                        + " "
                        + place(area.top)
                        + "H"
                        + place(area.right)
                        + "V"
                        + place(area.bottom)
                        + "H"
                        + place(area.left)
                        + "z")
            .collect(Collectors.joining());
    paths.add(Map.of("style", "solid " + style, "shade", opacity(shade), "steps", steps));
  }

  /** A line through points, broken where one is NaN. */
  void curve(String style, double[] x, double[] y) {
    StringBuilder steps = new StringBuilder();
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(y[i])) {
        steps
            .append(i == 0 || Double.isNaN(y[i - 1]) ? "M" : "L")
            .append(place(x[i]))
            .append(' ')
            .append(place(y[i]));
      }
    }
    paths.add(Map.of("style", "curve " + style, "shade", "", "steps", steps.toString()));
  }

  void line(String style, double x1, double y1, double x2, double y2) {
    if (!Double.isNaN(x1 + y1 + x2 + y2)) {
      lines.add(stroke(style, x1, y1, x2, y2));
    }
  }

  void dot(String style, double x, double y, double radius) {
    if (!Double.isNaN(x + y)) {
      dots.add(
          Map.of(
              "style", style, "x", place(x), "y", place(y), "radius", Wording.decimals(radius, 1)));
    }
  }

  void text(String style, double x, double y, String text) {
    texts.add(Map.of("style", style, "x", place(x), "y", place(y), "text", text));
  }

  /** {@code label} describes the drawing to a screen reader, unless it is empty. */
  Markup draw(int height, String label) {
    return Markup.of(
        "canvas",
        Map.of(
            "height", height, "label", label, "rules", rules, "boxes", boxes, "paths", paths,
            "lines", lines, "dots", dots, "texts", texts));
  }

  private static Map<String, String> stroke(
      String style, double x1, double y1, double x2, double y2) {
    return Map.of(
        "style", style, "x1", place(x1), "y1", place(y1), "x2", place(x2), "y2", place(y2));
  }

  private static String opacity(double shade) {
    return shade < 1 ? Wording.decimals(shade, 2) : "";
  }

  /** In percent; a browser reports an error for NaN or a negative size. */
  private static String place(double share) {
    return BigDecimal.valueOf(Math.round(1e4 * Math.max(0, Math.min(1, share))), 2)
        .stripTrailingZeros()
        .toPlainString();
  }
}
