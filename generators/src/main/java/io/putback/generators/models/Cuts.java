package io.putback.generators.models;

import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.special.Erf;

/** Turns some columns of a standard normal vector into labels, by cutting at its quantiles. */
final class Cuts {
  static final Parameter<Double> SHARE =
      Parameter.number("categorical", "the share of the columns that hold labels", 0, 1);
  static final Parameter<List<String>> LABELS =
      Parameter.list("labels", "how many labels a column has; several counts are used in turn");
  static final Parameter<Double> RATIO =
      Parameter.number("ratio", "each label's chance as a multiple of the one before", 0.01, 1)
          .withDefault("1");
  static final Parameter<Boolean> SHUFFLE =
      Parameter.flag("shuffle", "choose the label columns at random instead of evenly spaced")
          .withDefault("false");
  private static final int MOST_LABELS = 10_000;

  /** By column; empty for a numeric one. */
  private final List<double[]> points = new ArrayList<>();

  Cuts(int width, double share, Settings settings, Context context) {
    List<double[]> kinds =
        settings.get(LABELS).stream()
            .map(text -> quantiles(count(text), settings.get(RATIO)))
            .toList();
    long wanted = Math.round(share * width);
    int made = 0;
    for (long column = 1; column <= width; column++) {
      boolean due = column * wanted / width > made;
      points.add(due ? kinds.get(made++ % kinds.size()) : new double[0]);
    }
    if (settings.find(SHUFFLE).orElse(false)) {
      Collections.shuffle(points, new Random(context.derive("cuts").seed()));
    }
  }

  /** The number of a column's labels; 0 if it is numeric. */
  int labelCount(int column) {
    int cuts = points.get(column).length;
    return cuts == 0 ? 0 : cuts + 1;
  }

  List<String> labels(int column) {
    return RowSampler.labels(labelCount(column));
  }

  void apply(double[] cells) {
    for (int column = 0; column < points.size(); column++) {
      if (labelCount(column) > 0) {
        int found = Arrays.binarySearch(points.get(column), cells[column]);
        cells[column] = found < 0 ? -found - 1 : found;
      }
    }
  }

  private static int count(String text) {
    int count = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (count < 2 || count > MOST_LABELS) {
      throw new OptionException(
          "Parameter 'labels' must list whole numbers from 2 to "
              + MOST_LABELS
              + ", not '"
              + text
              + "'.");
    }
    return count;
  }

  private static double[] quantiles(int labels, double ratio) {
    double[] cumulative = new double[labels];
    Arrays.setAll(
        cumulative,
        label -> (label == 0 ? 0 : cumulative[label - 1]) + StrictMath.pow(ratio, label));
    double[] cuts = new double[labels - 1];
    Arrays.setAll(
        cuts, cut -> Math.sqrt(2) * Erf.erfInv(2 * cumulative[cut] / cumulative[labels - 1] - 1));
    return cuts;
  }
}
