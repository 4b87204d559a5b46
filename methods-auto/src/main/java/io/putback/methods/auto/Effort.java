package io.putback.methods.auto;

import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Imputer;
import io.putback.api.Method;
import io.putback.api.Provider;
import io.putback.api.Table;
import io.putback.kernels.folds.Fold;
import io.putback.kernels.series.GapFolds;
import io.putback.kernels.series.Timeline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** How much work {@code auto} does. It follows from the table's size, never from the clock. */
enum Effort {
  FAST(20_000, 1500, 200, 3),
  NORMAL(100_000, 4000, 800, 8),
  BEST(400_000, 50_000, 3000, 10);

  /** The first member. It lets a blend shrink toward the mean where the others find only noise. */
  static final String BASELINE = "mean";

  private static final int MOST_HELD_OUT = 3000;

  /** Up to this many cells, thorough members cost little. */
  private static final int SMALL_CELLS = 15_000;

  /** Up to this many cells, further folds cost less than starting Java does. */
  private static final int TINY_CELLS = 2500;

  /**
   * Otherwise a fold holds out at most one row in this many, and there are at most the next many.
   */
  private static final int PARTS = 6;

  private static final int FOLDS = 4;

  /** The most folds of a series at normal effort, each of which smooths it all again. */
  private static final int GAP_FOLDS = 5;

  /** A further fold is not worth its fit once this share of the wanted rows is held out. */
  private static final double ENOUGH = 0.5;

  private final int mostRows;
  private final int longRows;
  private final int wantedRows;
  private final int mostFolds;

  /**
   * @param mostRows the most rows to learn from
   * @param longRows from this many rows on there is one fit
   * @param wantedRows the held-out rows beyond which weights and estimate hardly improve
   */
  Effort(int mostRows, int longRows, int wantedRows, int mostFolds) {
    this.mostRows = mostRows;
    this.longRows = longRows;
    this.wantedRows = wantedRows;
    this.mostFolds = mostFolds;
  }

  int mostRows() {
    return mostRows;
  }

  boolean fitsOnce(Table training) {
    return training.rowCount() >= longRows;
  }

  /**
   * As few folds as hold out enough rows. Each is a fit of every member, so they are large: up to a
   * sixth of the rows, and the estimate allows for what those were worth.
   */
  List<Fold> folds(Table training, Context context) {
    int rows = training.rowCount();
    if (fitsOnce(training)) {
      return Fold.plan(
          training, training, column -> true, 1, Math.min((rows + 9) / 10, MOST_HELD_OUT), context);
    }
    boolean many = this == BEST || (long) rows * training.columnCount() <= TINY_CELLS;
    int parts = many ? mostFolds : Math.min(mostFolds, PARTS);
    int wanted = heldOutRows(training);
    int largest = (rows + parts - 1) / parts;
    int count =
        Math.max(
            2,
            Math.min(
                many ? parts : Math.min(parts, FOLDS), (int) Math.ceil(ENOUGH * wanted / largest)));
    int rowsEach = Math.min(largest, (wanted + count - 1) / count);
    return Fold.plan(training, training, column -> true, count, rowsEach, context);
  }

  /** Folds for a table with a time or a unit. */
  GapFolds gapFolds(Table training, Timeline line, Context context) {
    return GapFolds.plan(
        training,
        context.roles(),
        line,
        wantedRows * 5 / 8,
        this == NORMAL ? GAP_FOLDS : mostFolds,
        context.random());
  }

  /** The members that use a time or a unit. */
  List<String> seriesSpecs(Table training) {
    // The likelihood favours the scale that suits small values, and the squared error large ones.
    boolean twoScales =
        this != FAST
            && training.rowCount() <= mostRows
            && training.columns().stream().anyMatch(Effort::spansAFactor);
    return twoScales
        ? List.of("kalman-regression", "kalman-regression:power=0.5")
        : List.of("kalman-regression");
  }

  private static boolean spansAFactor(Column column) {
    DoubleSummaryStatistics range = Arrays.stream(column.knownValues()).summaryStatistics();
    return !column.hasLabels() && range.getMin() > 0 && range.getMax() > 3 * range.getMin();
  }

  /** Beside those, the usual members add little, so only the best effort has them all. */
  List<Method> besideSeries(Table training, Catalogue catalogue, Context context) {
    return this == BEST
        ? members(training, catalogue, context).stream()
            .filter(member -> !member.name().equals(BASELINE))
            .toList()
        : present(
            List.of("em", "forest:iterations=1,trees=" + (this == FAST ? 12 : 24)),
            catalogue,
            context);
  }

  private int heldOutRows(Table training) {
    int holes = training.columns().stream().mapToInt(Column::missingCount).max().orElse(0);
    // The error of a few holes is mostly their own luck, which more rows cannot reveal.
    int forHoles = holes == 0 || this == BEST ? wantedRows : Math.max(100, 8 * holes);
    // Every column of a wide row teaches the table's weights.
    int forWidth = Math.max(30, (this == BEST ? 50 : 12) * wantedRows / training.columnCount());
    return Math.min(wantedRows, Math.min(forHoles, forWidth));
  }

  /** The usual members, less any whose module is absent. */
  List<Method> members(Table training, Catalogue catalogue, Context context) {
    long cells = (long) training.rowCount() * training.columnCount();
    return present(
        specs(training, this == BEST || (this == NORMAL && cells <= SMALL_CELLS)),
        catalogue,
        context);
  }

  /** The same members as the folds fit them: weights need less care than fills do. */
  List<Method> foldMembers(Table training, Catalogue catalogue, Context context) {
    return present(specs(training, this == BEST), catalogue, context);
  }

  private static List<Method> present(List<String> specs, Catalogue catalogue, Context context) {
    Set<String> present =
        catalogue.all(Imputer.class).stream().map(Provider::name).collect(Collectors.toSet());
    List<Method> members = new ArrayList<>();
    for (String spec : specs) {
      String name = spec.replaceFirst(":.*", "");
      if (present.contains(name)) {
        members.add(catalogue.method(spec));
      } else {
        context.warn("auto left out " + name + ", whose module is not on the path.");
      }
    }
    return members;
  }

  private List<String> specs(Table training, boolean thorough) {
    // With more rows than that, a low-rank model hardly gets any weight.
    boolean wide =
        training.columnCount() >= 20
            && training.rowCount() < (this == BEST ? 5 : 0.5) * training.columnCount();
    boolean veryWide = training.columnCount() > 500;
    List<String> specs =
        new ArrayList<>(List.of(BASELINE, this == BEST ? "em" : "em:tolerance=0.001"));
    if (wide) {
      specs.add(this == BEST ? "softimpute" : "softimpute:power=2,tolerance=0.02");
    }
    // The members' own caps on rows would waste a long table.
    String mixture =
        (thorough ? "mixture:rows=" : "mixture:members=4,steps=2,rows=")
            + Math.max(5000, training.rowCount() / 5);
    String kernelRidge =
        "kernel-ridge:iterations=1,kernel=matern,bandwidth=2,predictors="
            + (this == BEST ? 50 : 16)
            + ",exact="
            + (thorough ? 1200 : 800)
            + ",rows="
            + Math.max(20_000, training.rowCount() / 2);
    specs.add(mixture);
    if (this == FAST && veryWide) {
      return specs;
    }
    specs.add(
        "forest:iterations=1,trees="
            + (this == BEST ? 100 : this == FAST || veryWide ? 16 : thorough ? 60 : 20));
    if (this != FAST) {
      specs.add(kernelRidge);
    }
    if (this == BEST) {
      specs.addAll(List.of("boost:iterations=1", mixture, kernelRidge));
    }
    // The cost of these grows with the square of the columns.
    if (!veryWide) {
      specs.add("regression:iterations=1");
      specs.add(
          "wnnsel:label-weight=0.5,donors=5000,cells="
              + (this == BEST ? 4000 : thorough ? 1000 : 400)
              + (thorough ? ",k=30" : ",k=20"));
    }
    return specs;
  }
}
