package io.putback.report.sections;

import io.putback.evaluation.Accuracy;
import io.putback.evaluation.AssessedColumn;
import io.putback.evaluation.Spread;
import io.putback.report.chart.Axis;
import io.putback.report.chart.Colour;
import io.putback.report.chart.Legend;
import io.putback.report.chart.Plot;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Solomon's charts of one column's runs (2008, 5.2), with a curve for each method. Each curve is
 * sorted on its own, so a flat one means that the runs agree.
 */
record SortedRuns(List<String> methods, List<AssessedColumn> results) {
  private static final int MOST_CURVES = 7;

  List<Markup> charts() {
    return List.of(
        chart("MRD", Accuracy::mrd, true),
        chart("SRD", Accuracy::srd, true),
        chart("MRZ", Accuracy::mrz, false),
        chart("Outliers", Accuracy::outliers, true));
  }

  private Markup chart(String name, Function<Accuracy, Spread> figure, boolean shares) {
    List<double[]> curves =
        results.stream()
            .limit(MOST_CURVES)
            .map(
                result ->
                    result.byRun().stream()
                        .mapToDouble(run -> figure.apply(run.accuracy()).mean())
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray())
            .toList();
    int runs = curves.stream().mapToInt(curve -> curve.length).max().orElse(0);
    double top = 1.05 * curves.stream().flatMapToDouble(Arrays::stream).max().orElse(0);
    if (runs < 2 || top == 0) {
      return Markup.NONE;
    }
    Plot plot =
        new Plot(
            Axis.counts("runs, from lowest to highest", 1, runs),
            shares ? Axis.shares(name, 0, top) : Axis.numbers(name, 0, top));
    Legend legend = new Legend();
    for (int i = 0; i < curves.size(); i++) {
      double[] curve = curves.get(i);
      legend.line(Colour.series(i), methods.get(i));
      if (curve.length == 1) {
        plot.dot(Colour.series(i), 1, curve[0], 2.5);
      } else if (curve.length > 1) {
        double[] places = IntStream.rangeClosed(1, curve.length).asDoubleStream().toArray();
        plot.curve(Colour.series(i), places, curve);
      }
    }
    return PageParts.figure(
        name + ", run by run",
        (curves.size() < results.size() ? "The " + curves.size() + " best methods. " : "")
            + "A flat curve means that the runs agree.",
        legend.draw(),
        plot.draw(110));
  }
}
