package io.putback.report.sections;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.evaluation.ColumnError;
import io.putback.evaluation.Extrapolation;
import io.putback.pipeline.Imputation;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Colour;
import io.putback.report.chart.HeatMap;
import io.putback.report.chart.Plot;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An imputation's page. */
public final class ImputePage {
  private static final int MOST_BARS = 40;
  private static final int MOST_LINES = 2000;
  private static final int MOST_CARDS = 30;
  private static final int MOST_MEMBERS = 12;
  private static final int MOST_TRACES = 12;
  private static final int MOST_STEPS = 500;
  private static final int MOST_CHOICES = 60;

  private final Imputation result;
  private final long holes;
  private final List<FilledColumn> columns = new ArrayList<>();

  public ImputePage(Imputation result, Cells holes) {
    this.result = result;
    this.holes = holes.count();
    Cells filled = result.filled();
    for (int j = 0; j < result.table().columnCount(); j++) {
      Column column = result.table().column(j);
      int[] fills = Arrays.stream(holes.rows(j)).filter(row -> !column.isMissing(row)).toArray();
      if (fills.length > 0) {
        int position = j;
        int[] known =
            Arrays.stream(column.knownRows())
                .filter(row -> !filled.contains(row, position))
                .toArray();
        columns.add(
            new FilledColumn(
                column.rows(known),
                column.rows(fills),
                result.error(column.name()),
                new SeriesChart(result, column.name())::draw));
      }
    }
  }

  /** The columns that got fills. */
  public List<FilledColumn> columns() {
    return List.copyOf(columns);
  }

  public Markup summary(String method) {
    if (columns.isEmpty()) {
      return PageParts.lead(
          holes > 0
              ? "No cell was filled."
              : Wording.noHoles(result.filled().count() + result.table().missingCount()));
    }
    long cells = columns.stream().mapToLong(column -> column.fills().size()).sum();
    String done =
        "Filled "
            + Wording.count(cells, "cell")
            + " in "
            + Wording.count(columns.size(), "column")
            + " with "
            + method
            + "."
            + (cells < holes ? " Left " + Wording.count(holes - cells, "hole") + " unfilled." : "");
    if (columns.stream().allMatch(column -> column.error().isEmpty())) {
      return PageParts.lead(
          done + " Their error was not estimated, so this page cannot say which to trust.");
    }
    Map<Trust, List<String>> names =
        columns.stream()
            .sorted(Comparator.comparingInt(column -> -column.fills().size()))
            .collect(
                Collectors.groupingBy(
                    FilledColumn::trust,
                    TreeMap::new,
                    Collectors.mapping(FilledColumn::name, Collectors.toList())));
    int good = names.getOrDefault(Trust.GOOD, List.of()).size();
    String verdict =
        good == 0
            ? " No column tested well ahead of the baseline."
            : good == columns.size()
                ? " All tested well ahead of the baseline; see whether their errors are small enough for you."
                : " "
                    + Wording.count(good, "column")
                    + " tested well ahead of the baseline; take care with the rest.";
    return Markup.join(
        PageParts.lead(done + verdict),
        PageParts.verdicts(
            names.entrySet().stream().map(group -> group.getKey().of(group.getValue())).toList()),
        beyond(),
        PageParts.note(
            "Errors come from deleting known cells and putting them back. They assume that no cell is missing because of its own value."),
        errors(),
        columns.size() > MOST_BARS ? everyColumn() : Markup.NONE);
  }

  public Markup details() {
    List<FilledColumn> shown = withMostFills(MOST_CARDS);
    return Markup.join(
        PageParts.section(
            "Column by column",
            PageParts.limit(shown.size(), columns.size(), "columns with the most fills"),
            Markup.join(shown.stream().map(FilledColumn::card).toList())),
        PageParts.section("How the fills were made", blend(shown), traces(), choices()));
  }

  /** Where fills lie beyond the known rows, for the columns that have a card. */
  private Markup beyond() {
    List<Markup> lines = new ArrayList<>();
    for (FilledColumn column : withMostFills(MOST_CARDS)) {
      for (Extrapolation place :
          column.error().map(ColumnError::extrapolations).orElse(List.of())) {
        lines.add(
            PageParts.text(
                Wording.name(column.name()) + ": " + place.describe(column.fills().size()) + "."));
      }
    }
    return Markup.join(lines);
  }

  /** In the table's order. */
  private List<FilledColumn> withMostFills(int count) {
    return columns.stream()
        .sorted(Comparator.comparingInt(column -> -column.fills().size()))
        .limit(count)
        .sorted(Comparator.comparingInt(column -> result.table().indexOf(column.name())))
        .toList();
  }

  private Markup errors() {
    List<FilledColumn> shown =
        withMostFills(MOST_BARS).stream()
            .filter(column -> column.error().isPresent())
            .sorted(Comparator.comparingDouble(column -> ratio(column.error().orElseThrow())))
            .toList();
    double top =
        shown.stream()
            .map(column -> column.error().orElseThrow())
            .mapToDouble(error -> error.range().upper() / error.baseline())
            .filter(Double::isFinite)
            .reduce(1, Math::max);
    Bars bars =
        new Bars(Axis.shares("error, as a share of the baseline's", 0, Math.min(2, top * 1.03)))
            .reference(1);
    for (FilledColumn column : shown) {
      ColumnError error = column.error().orElseThrow();
      ColumnType type = column.known().type();
      bars.row(
              column.name(),
              Wording.error(type, error.expected())
                  + " against "
                  + Wording.error(type, error.baseline()))
          .bar("faint " + column.trust().colour(), ratio(error))
          .whisker(
              error.range().lower() / error.baseline(), error.range().upper() / error.baseline());
    }
    return PageParts.figure(
        "Expected error against the baseline",
        "RMSE in the column's units, or the share of wrong labels. Shorter is better. The dashed line is the mean's or the commonest label's error; whiskers hold the real error nine times in ten"
            + (top > 2 ? ", and are cut at 200%." : "."),
        bars.draw(),
        PageParts.limit(MOST_BARS, columns.size(), "columns with the most fills"));
  }

  private Markup everyColumn() {
    List<List<String>> rows = new ArrayList<>();
    for (FilledColumn column : withMostFills(MOST_LINES)) {
      ColumnType type = column.known().type();
      rows.add(
          List.of(
              Wording.name(column.name()),
              column.trust().title(),
              Wording.count(column.fills().size()),
              Wording.error(type, column.error().map(ColumnError::expected).orElse(Double.NaN)),
              Wording.error(type, column.error().map(ColumnError::baseline).orElse(Double.NaN))));
    }
    return Markup.join(
        PageParts.table(List.of("column", "verdict", "fills", "error", "baseline"), 3, rows),
        PageParts.limit(rows.size(), columns.size(), "columns with the most fills"));
  }

  private static double ratio(ColumnError error) {
    return error.expected() / error.baseline();
  }

  private Markup blend(List<FilledColumn> shown) {
    List<String> names =
        shown.stream()
            .map(FilledColumn::name)
            .filter(name -> !result.blend(name).isEmpty())
            .toList();
    List<Map<String, Double>> blends = names.stream().map(result::blend).toList();
    Map<String, Double> totals = new TreeMap<>();
    blends.forEach(
        blend -> blend.forEach((member, share) -> totals.merge(member, share, Double::sum)));
    List<String> members =
        totals.entrySet().stream()
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .limit(MOST_MEMBERS)
            .map(Map.Entry::getKey)
            .toList();
    if (members.isEmpty()) {
      return Markup.NONE;
    }
    return PageParts.figure(
        "The blend",
        "Each method's weight in each column's fills.",
        HeatMap.draw(
            names,
            Wording.brief(members),
            "Weights are in percent.",
            true,
            (i, j) -> {
              double share = blends.get(i).getOrDefault(members.get(j), 0.0);
              return share < 0.005
                  ? HeatMap.Cell.BLANK
                  : new HeatMap.Cell(share, Wording.decimals(100 * share, 0));
            }),
        PageParts.limit(members.size(), totals.size(), "methods with the most weight"));
  }

  private Markup traces() {
    List<Map.Entry<String, double[]>> traces =
        result.traces().entrySet().stream().filter(trace -> trace.getValue().length > 1).toList();
    return Markup.join(
        PageParts.gallery(
            traces.stream()
                .limit(MOST_TRACES)
                .map(trace -> trace(trace.getKey(), trace.getValue()))
                .toList()),
        PageParts.limit(MOST_TRACES, traces.size(), "first traces"));
  }

  private static Markup trace(String name, double[] values) {
    int points = Math.min(MOST_STEPS, values.length);
    double[] steps =
        IntStream.range(0, points)
            .mapToDouble(point -> 1 + Math.rint(point * (values.length - 1.0) / (points - 1)))
            .toArray();
    double[] shown = Arrays.stream(steps).map(step -> values[(int) step - 1]).toArray();
    Plot plot =
        new Plot(
            Axis.counts("step", 1, values.length),
            Axis.around(name.replaceFirst("(?s).*: ", ""), shown));
    return PageParts.figure(
        "Convergence: " + name,
        "The curve should level off. " + Wording.count(values.length, "step") + ".",
        plot.curve(Colour.BLUE, steps, shown).draw());
  }

  private Markup choices() {
    Map<String, String> choices = result.choices();
    return Markup.join(
        PageParts.table(
            List.of("chosen from the data", "value"),
            0,
            choices.entrySet().stream()
                .limit(MOST_CHOICES)
                .map(choice -> List.of(choice.getKey(), choice.getValue()))
                .toList()),
        PageParts.limit(MOST_CHOICES, choices.size(), "first choices"));
  }
}
