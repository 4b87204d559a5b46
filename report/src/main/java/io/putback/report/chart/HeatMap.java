package io.putback.report.chart;

import io.putback.report.page.Markup;
import io.putback.report.page.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Shaded cells under named columns and beside named rows: a heat map. */
public final class HeatMap {
  private static final int FLAT_NAME = 5;

  private HeatMap() {}

  /**
   * One cell.
   *
   * @param strength from -1 (deep orange) through 0 (white) to 1 (deep blue); NaN is blank
   * @param text its figure
   */
  public record Cell(double strength, String text) {
    public static final Cell BLANK = new Cell(Double.NaN, "");
  }

  /** Gives the cell at a row and a column. */
  @FunctionalInterface
  public interface Cells {
    Cell at(int row, int column);
  }

  /** With the figures in the cells, or, where they would not fit, shown on pointing. */
  public static Markup draw(
      List<String> rows, List<String> columns, String key, boolean figures, Cells cells) {
    Canvas canvas = new Canvas();
    int longest = 0;
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < columns.size(); j++) {
        Cell cell = cells.at(i, j);
        Canvas.Area area =
            new Canvas.Area(
                (double) j / columns.size(),
                (double) i / rows.size(),
                (j + 1.0) / columns.size(),
                (i + 1.0) / rows.size());
        double shade = Math.min(1, 0.05 + 0.95 * Math.abs(cell.strength));
        boolean blank = Double.isNaN(shade);
        canvas.box(
            "edged " + (blank ? "blank" : cell.strength < 0 ? Colour.ORANGE : Colour.BLUE),
            area,
            blank ? 1 : shade,
            figures ? "" : cell.text);
        if (figures && !cell.text.isEmpty()) {
          longest = Math.max(longest, cell.text.length());
          canvas.text(
              cell.strength > 0.75 ? "light" : "dark",
              (area.left() + area.right()) / 2,
              (area.top() + area.bottom()) / 2,
              cell.text);
        }
      }
    }
    int widestName = columns.stream().mapToInt(String::length).max().orElse(0);
    boolean flat =
        widestName <= (columns.size() <= 3 ? 2 * FLAT_NAME : FLAT_NAME)
            && columns.size() * (widestName + 1) <= 36;
    int width = Math.max(figures ? 7 * longest + 2 : 12, flat ? 7 * widestName + 2 : 0);
    int row = figures ? 26 : 20;
    return frame(
        rows,
        columns,
        key,
        Map.of(
            "style",
            flat ? "flat" : "upright",
            "least",
            width * columns.size(),
            "most",
            Math.max(width, figures ? 76 : 28) * columns.size(),
            "row",
            row,
            "canvas",
            canvas.draw(row * rows.size(), key)));
  }

  /** Each row is a strip of many shares, from 0 to 1, along an axis. */
  public static Markup strips(List<String> rows, double[][] shares, Axis along) {
    int levels = 10;
    Canvas canvas = new Canvas();
    Map<Integer, List<Canvas.Area>> patches = new TreeMap<>();
    for (int i = 0; i < rows.size(); i++) {
      double top = (i + 0.08) / rows.size();
      double bottom = (i + 0.92) / rows.size();
      double[] strip = shares[i];
      canvas.box("blank", new Canvas.Area(0, top, 1, bottom));
      int start = 0;
      for (int end = 1; end <= strip.length; end++) {
        int level = (int) Math.ceil(levels * strip[start]);
        if (end == strip.length || (int) Math.ceil(levels * strip[end]) != level) {
          patches
              .computeIfAbsent(level, key -> new ArrayList<>())
              .add(
                  new Canvas.Area(
                      (double) start / strip.length, top, (double) end / strip.length, bottom));
          start = end;
        }
      }
    }
    patches.remove(0);
    patches.forEach(
        (level, areas) -> canvas.patches(Colour.ORANGE, areas, 0.1 + 0.9 * level / levels));
    along.ticks().forEach(tick -> canvas.text("below", along.at(tick.value()), 1, tick.label()));
    int row = rows.size() > 20 ? 15 : 22;
    return frame(
        rows,
        List.of(),
        along.title(),
        Map.of(
            "style",
            "ticked",
            "least",
            200,
            "most",
            2000,
            "row",
            row,
            "canvas",
            canvas.draw(row * rows.size(), along.title())));
  }

  private static Markup frame(
      List<String> rows, List<String> columns, String key, Map<String, Object> layout) {
    Map<String, Object> values = new HashMap<>(layout);
    values.put("rows", rows.stream().map(Wording::name).toList());
    values.put("columns", columns.stream().map(Wording::name).toList());
    values.put("horizontal", key);
    return Markup.of("grid", values);
  }
}
