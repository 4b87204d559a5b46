package io.putback.report.sections;

import io.putback.analysis.profile.ColumnProfile;
import io.putback.analysis.profile.NumberSummary;
import io.putback.analysis.profile.Profile;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.pipeline.Transform;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Bars;
import io.putback.report.chart.Bins;
import io.putback.report.chart.Colour;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import io.putback.report.page.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One column of a profile, close up. */
public record ColumnSections(Profile profile, int index) {
  private static final int MOST_CORRELATIONS = 15;

  private Column column() {
    return profile.table().column(index);
  }

  /** Its counts and, for numbers and dates, its moments and quartiles. */
  public Markup statistics() {
    ColumnProfile own = profile.columns().get(index);
    List<Markup> tiles = new ArrayList<>();
    tiles.add(PageParts.tile(Wording.count(column().knownCount()), "known"));
    tiles.add(
        PageParts.tile(
            Wording.count(own.missing()),
            "missing (" + Wording.percent((double) own.missing() / column().size()) + ")"));
    if (own.type() != ColumnType.IGNORED) {
      tiles.add(PageParts.tile(Wording.count(own.distinct()), "distinct"));
    }
    return Markup.join(
        PageParts.tiles(tiles.toArray(Markup[]::new)),
        PageParts.table(
            InspectPage.STATISTICS.subList(1, InspectPage.STATISTICS.size()),
            InspectPage.STATISTICS.size() - 1,
            own.numbers().stream()
                .map(numbers -> InspectPage.statistics(own.type(), numbers).toList())
                .toList()));
  }

  /** Its known cells, in that many equal bins from the least to the greatest; 0 picks bins. */
  public Markup histogram(int bins) {
    Column column = column();
    Optional<NumberSummary> numbers = profile.columns().get(index).numbers();
    double span = numbers.map(own -> own.maximum() - own.minimum()).orElse(0.0);
    if (bins < 1 || !(span > 0) || Double.isInfinite(span)) {
      return Distributions.figure("Known cells", "", column, column.rows());
    }
    // The last bin is closed, so that it holds the greatest value.
    Bins chosen = new Bins(numbers.orElseThrow().minimum(), span * (1 + 1e-8) / bins, bins);
    String caption = "Each bin is " + Wording.error(column.type(), chosen.width()) + " wide.";
    return Distributions.numbers("Known cells", caption, column, column.rows(), chosen);
  }

  /** Its correlation with each other column, strongest first. */
  public Markup correlations() {
    String name = column().name();
    List<String> compared =
        profile.correlations().stream()
            .flatMap(pair -> Stream.of(pair.first(), pair.second()))
            .distinct()
            .toList();
    List<Map.Entry<String, Double>> others =
        compared.stream()
            .filter(other -> compared.contains(name) && !other.equals(name))
            .map(other -> Map.entry(other, profile.correlation(name, other)))
            .filter(other -> !other.getValue().isNaN())
            .sorted(Comparator.comparingDouble(other -> -Math.abs(other.getValue())))
            .toList();
    if (others.isEmpty()) {
      return PageParts.figure(
          "Correlations", "None to show: they need two columns of numbers, dates or ranks.");
    }
    Bars bars = new Bars(Axis.numbers("correlation with " + name, -1, 1));
    for (var other : others.subList(0, Math.min(MOST_CORRELATIONS, others.size()))) {
      bars.row(other.getKey(), Wording.decimals(other.getValue(), 2))
          .bar(other.getValue() < 0 ? Colour.ORANGE : Colour.BLUE, other.getValue());
    }
    return PageParts.figure(
        "Correlations",
        "A column with a strong partner is easy to fill. " + profile.sampling().orElse(""),
        bars.draw(),
        PageParts.limit(MOST_CORRELATIONS, others.size(), "strongest"));
  }

  /** Its cells that are far from the median, farthest first. */
  public Markup outliers() {
    NumberSummary numbers = profile.columns().get(index).numbers().orElse(null);
    if (numbers == null) {
      return Markup.NONE;
    }
    return PageParts.figure(
        "Outliers",
        (numbers.outliers() == 0 ? "No cell" : Wording.count(numbers.outliers(), "cell"))
            + " beyond a robust score of "
            + NumberSummary.OUTLIER_SCORE
            + ". The score counts deviations from the median, measured by the MAD.",
        PageParts.table(
            List.of("row", "value", "score"),
            3,
            numbers.farthest().stream()
                .map(
                    far ->
                        List.of(
                            Wording.count(far.row() + 1L),
                            Wording.value(column().type(), far.value()),
                            Wording.number(far.score())))
                .toList()),
        PageParts.limit(numbers.farthest().size(), numbers.outliers(), "farthest"));
  }

  /** A column of numbers before and after a transform. */
  public Markup transformed(Transform transform) {
    Column before = column();
    if (before.type() != ColumnType.NUMERIC || !(before.deviation() > 0)) {
      return Markup.NONE;
    }
    Column after = Column.numeric("transformed scale", transform.apply(before).values());
    return PageParts.pairs(
        List.of(
            Distributions.figure("Before", skewness(before), before, before.rows()),
            Distributions.figure("After", skewness(after), after, after.rows())));
  }

  private static String skewness(Column column) {
    double mean = column.mean();
    double deviation = column.deviation();
    double skewness =
        Arrays.stream(column.knownValues())
            .map(value -> Math.pow((value - mean) / deviation, 3))
            .average()
            .orElse(0);
    return "Skewness " + Wording.decimals(skewness, 2) + "; 0 is symmetric.";
  }
}
