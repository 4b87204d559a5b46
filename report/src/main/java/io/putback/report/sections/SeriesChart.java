package io.putback.report.sections;

import io.putback.api.Column;
import io.putback.api.Table;
import io.putback.evaluation.Interval;
import io.putback.pipeline.Imputation;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Colour;
import io.putback.report.chart.Plot;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A column over time, with its fills and their intervals; of many units, those with most fills. */
record SeriesChart(Imputation result, String name) {
  private static final int MOST_UNITS = 4;
  private static final int MOST_ROWS = 600;

  Markup draw() {
    Table table = result.table();
    Column values = table.column(name);
    if (result.roles().unit().stream()
        .anyMatch(
            unit ->
                result.rules().stream()
                    .anyMatch(
                        rule -> rule.text().replace("`", "").equals(unit + " fixes " + name)))) {
      return PageParts.note(
          "Each unit has one value, so a fill is exact where the unit has a known cell. The cells that were put back are those of whole units.");
    }
    if (result.roles().time().isEmpty() || values.hasLabels()) {
      return Markup.NONE;
    }
    Column time = table.column(result.roles().time().orElseThrow());
    Optional<Column> unit = result.roles().unit().map(table::column);
    BitSet filled = new BitSet();
    Arrays.stream(result.filled().rows(table.indexOf(name))).forEach(filled::set);
    Map<Double, List<Integer>> rows = new LinkedHashMap<>();
    for (int row : values.knownRows()) {
      double key = unit.isPresent() ? unit.get().value(row) : 0;
      if (!time.isMissing(row) && !Double.isNaN(key)) {
        rows.computeIfAbsent(key, any -> new ArrayList<>()).add(row);
      }
    }
    List<Markup> figures =
        rows.entrySet().stream()
            .map(
                own -> Map.entry(own.getKey(), own.getValue().stream().filter(filled::get).count()))
            .filter(own -> own.getValue() > 0)
            .sorted(Map.Entry.<Double, Long>comparingByValue().reversed())
            .limit(MOST_UNITS)
            .map(
                own ->
                    figure(
                        unit.map(
                                column ->
                                    "Over time: "
                                        + Wording.name(column.name())
                                        + " "
                                        + Wording.name(column.text(own.getKey())))
                            .orElse("Over time"),
                        time,
                        rows.getOrDefault(own.getKey(), List.of()),
                        filled))
            .toList();
    return figures.size() == 1 && unit.isEmpty()
        ? figures.get(0)
        : Markup.join(
            PageParts.pairs(figures),
            PageParts.limit(figures.size(), rows.size(), "units with the most fills"));
  }

  private Markup figure(String title, Column time, List<Integer> unitRows, BitSet filled) {
    int[] all =
        unitRows.stream()
            .sorted(Comparator.comparingDouble(time::value))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] rows = fullestStretch(all, filled);
    Column values = result.table().column(name);
    double[] x = time.rows(rows).values();
    double[] y = values.rows(rows).values();
    List<Interval> intervals =
        Arrays.stream(rows)
            .mapToObj(
                row ->
                    result
                        .interval(row, name)
                        .orElse(new Interval(values.value(row), values.value(row))))
            .toList();
    DoubleSummaryStatistics range =
        intervals.stream()
            .flatMapToDouble(one -> DoubleStream.of(one.lower(), one.upper()))
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = 0.04 * (range.getMax() - range.getMin());
    double side = 0.01 * (x[x.length - 1] - x[0]);
    Plot plot =
        new Plot(
            Axis.cells(time.name(), time.type(), x[0] - side, x[x.length - 1] + side),
            Axis.cells(name, values.type(), range.getMin() - margin, range.getMax() + margin));
    for (int from = 0, to = 0; from < rows.length; from = to + 1, to = from) {
      while (to < rows.length && !filled.get(rows[to])) {
        to++;
      }
      if (to - from == 1) {
        plot.dot(Colour.GREY, x[from], y[from], 2);
      } else if (to > from) {
        plot.curve(Colour.GREY, Arrays.copyOfRange(x, from, to), Arrays.copyOfRange(y, from, to));
      }
      if (to < rows.length) {
        plot.line(
            "faint " + Colour.BLUE,
            x[to],
            Math.max(range.getMin(), intervals.get(to).lower()),
            x[to],
            Math.min(range.getMax(), intervals.get(to).upper()));
        plot.dot(Colour.BLUE, x[to], y[to], rows.length > 100 ? 1.8 : 3);
      }
    }
    return PageParts.figure(
        title,
        "The grey line is known. Dots are fills, and their bars any 90% intervals.",
        plot.draw(),
        PageParts.limit(rows.length, all.length, "consecutive rows with the most fills"));
  }

  private static int[] fullestStretch(int[] rows, BitSet filled) {
    int best = 0;
    for (int end = 0, count = 0, most = 0; end < rows.length; end++) {
      count +=
          (filled.get(rows[end]) ? 1 : 0)
              - (end >= MOST_ROWS && filled.get(rows[end - MOST_ROWS]) ? 1 : 0);
      if (count > most) {
        most = count;
        best = Math.max(0, end + 1 - MOST_ROWS);
      }
    }
    return Arrays.copyOfRange(rows, best, Math.min(rows.length, best + MOST_ROWS));
  }
}
