package io.putback.methods.nn;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Settings;
import io.putback.api.Table;
import io.putback.kernels.association.Associations;
import io.putback.kernels.neighbours.NeighbourSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses the emphasis and the bandwidth of each column of {@code wnnsel}. Cells are hidden in
 * folds before the first fill and the associations are made, since either would carry a trace of
 * them. A column's own losses are pulled toward the table's, so that it departs only on good
 * evidence.
 */
final class SelectiveTuner {
  private static final int PARTS = 10;
  private static final double[] POWERS = {0.5, 1, 2, 4, 8};
  private static final double[] THRESHOLDS = {0, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9};
  private static final double[] LABEL_WEIGHTS = {0.2, 0.8};
  private static final double EVEN = 0.5;

  /** The table's mean loss counts as this many of a column's own cells. */
  private static final double PULL = 100;

  private final CompletedDonors evidence;
  private final Tuner tuner;
  private final int k;
  private final List<KernelWeighting> weightings;
  private final Context context;

  /** Whether the first fill is by neighbours, which copy the very cells that are put back. */
  private final boolean hides;

  private SelectiveTuner(
      CompletedDonors evidence, boolean hides, Settings settings, Context context) {
    this.hides = hides;
    this.evidence = evidence;
    this.tuner = new Tuner(evidence.donors(), settings.get(NeighbourParameters.CELLS), context);
    this.k = settings.get(NeighbourParameters.MOST_NEIGHBOURS);
    this.weightings = KernelWeighting.candidates(evidence.donors(), settings);
    this.context = context;
  }

  static SelectiveModel fit(Table training, Settings settings, Context context) {
    return fit(training, IntUnaryOperator.identity(), settings, context);
  }

  /** For columns that code others: see {@link CompletedDonors#source}. */
  static SelectiveModel fit(
      Table training, IntUnaryOperator source, Settings settings, Context context) {
    // Options that clash are refused before the first fill.
    ColumnWeighting.Form form = WnnSel.form(settings);
    CompletedDonors evidence =
        CompletedDonors.of(
            DonorPool.of(training, settings, context),
            settings.get(WnnSel.ASSOCIATION),
            settings.get(WnnSel.GAPS),
            source,
            context);
    return tune(new SelectiveTuner(evidence, true, settings, context), form, settings, context);
  }

  /** With another method's fills of the training table as the first fill. */
  static SelectiveModel refine(Table training, Table first, Settings settings, Context context) {
    ColumnWeighting.Form form = WnnSel.form(settings);
    int[] rows = DonorPool.rows(training, settings, context);
    DonorPool donors = DonorPool.of(training.rows(rows), new ScaledDistance(training, settings));
    Table completed =
        CompletedDonors.overlay(donors.table(), first.select(training.names()).rows(rows));
    CompletedDonors evidence =
        CompletedDonors.given(
            donors,
            new MeanFill(donors.table()).complete(completed),
            IntUnaryOperator.identity(),
            settings);
    return tune(new SelectiveTuner(evidence, false, settings, context), form, settings, context);
  }

  private static SelectiveModel tune(
      SelectiveTuner tuner, ColumnWeighting.Form form, Settings settings, Context context) {
    CompletedDonors evidence = tuner.evidence;
    boolean power = form == ColumnWeighting.Form.POWER;
    double[] degrees =
        settings
            .find(power ? WnnSel.POWER : WnnSel.THRESHOLD)
            .map(degree -> new double[] {degree})
            .orElse(power ? POWERS : THRESHOLDS);
    Optional<Double> labelWeight = settings.find(WnnSel.LABEL_WEIGHT);
    boolean mixed =
        evidence.completed().columns().stream().map(Column::hasLabels).distinct().count() > 1;
    List<ColumnWeighting> emphases =
        Arrays.stream(degrees)
            .mapToObj(degree -> new ColumnWeighting(form, degree, labelWeight.orElse(EVEN)))
            .toList();
    SelectiveModel model =
        new SelectiveModel(
            evidence, tuner.k, tuner.choose(emphases, mixed && labelWeight.isEmpty()));
    return evidence.gaps() == CompletedDonors.Gaps.REFILLED ? model.refilled(context) : model;
  }

  private List<SelectiveModel.Rule> choose(List<ColumnWeighting> first, boolean weighLabels) {
    int columns = evidence.completed().columnCount();
    if (first.size() == 1 && weightings.size() == 1 && !weighLabels) {
      return Collections.nCopies(columns, rule(first, 0));
    }
    List<ColumnWeighting> emphases = new ArrayList<>(first);
    List<Fold> folds = folds();
    double[][] losses = losses(folds, first);
    if (weighLabels) {
      ColumnWeighting best = rule(first, Tuner.least(meanLosses(folds, losses))).emphasis();
      List<ColumnWeighting> more =
          Arrays.stream(LABEL_WEIGHTS)
              .mapToObj(weight -> new ColumnWeighting(best.form(), best.degree(), weight))
              .toList();
      double[][] further = losses(folds, more);
      emphases.addAll(more);
      Arrays.setAll(
          losses,
          j -> DoubleStream.concat(Arrays.stream(losses[j]), Arrays.stream(further[j])).toArray());
    }
    double[] means = meanLosses(folds, losses);
    List<SelectiveModel.Rule> rules = new ArrayList<>();
    for (double[] own : losses) {
      double[] pulled = new double[own.length];
      Arrays.setAll(pulled, i -> own[i] + PULL * means[i]);
      rules.add(rule(emphases, Tuner.least(pulled)));
    }
    if (first.size() > 1) {
      report(
          first.get(0).form() == ColumnWeighting.Form.POWER ? "power" : "threshold",
          rules,
          rule -> rule.emphasis().degree());
    }
    if (weighLabels) {
      report("label-weight", rules, rule -> rule.emphasis().labelWeight());
    }
    if (weightings.size() > 1) {
      report("bandwidth", rules, rule -> rule.weighting().bandwidth());
    }
    return rules;
  }

  private SelectiveModel.Rule rule(List<ColumnWeighting> emphases, int index) {
    return new SelectiveModel.Rule(
        emphases.get(index / weightings.size()), weightings.get(index % weightings.size()));
  }

  /** As many folds as it takes to try the tuner's cells, a tenth of a column at a time. */
  private List<Fold> folds() {
    Table table = evidence.donors().table();
    if (!hides) {
      int[][] rows =
          IntStream.range(0, table.columnCount()).mapToObj(tuner::rows).toArray(int[][]::new);
      return List.of(new Fold(rows, evidence.donors().search(), evidence.associations()));
    }
    double share =
        IntStream.range(0, table.columnCount())
            .filter(j -> tuner.rows(j).length > 0)
            .mapToDouble(j -> tuner.rows(j).length / (double) table.column(j).knownCount())
            .average()
            .orElse(0);
    return context.map(
        (int) Math.max(1, Math.round(share * PARTS)),
        fold -> {
          int[][] rows = new int[table.columnCount()][];
          for (int j = 0; j < rows.length; j++) {
            int size = Math.max(1, table.column(j).knownCount() / PARTS);
            rows[j] = Arrays.stream(tuner.rows(j)).skip((long) fold * size).limit(size).toArray();
          }
          CompletedDonors left = evidence.holding(table.without(Cells.of(rows)), context);
          return new Fold(rows, left.donors().search(), left.associations());
        });
  }

  /** For each column, the total loss of each emphasis with each weighting. */
  private double[][] losses(List<Fold> folds, List<ColumnWeighting> emphases) {
    Table table = evidence.donors().table();
    double[][] losses = new double[table.columnCount()][emphases.size() * weightings.size()];
    context.forEach(
        "Tuning",
        losses.length,
        column -> {
          for (Fold fold : folds) {
            if (fold.rows[column].length == 0) {
              continue;
            }
            double[] strengths = fold.associations.with(column);
            int next = 0;
            for (ColumnWeighting emphasis : emphases) {
              NeighbourSearch search =
                  fold.search.weighted(evidence.weights(column, emphasis, strengths));
              for (double loss :
                  tuner.losses(search, column, fold.rows[column], k, weightings, context)) {
                losses[column][next++] += loss;
              }
            }
          }
        });
    return losses;
  }

  private static double[] meanLosses(List<Fold> folds, double[][] losses) {
    int cells =
        folds.stream()
            .flatMap(fold -> Arrays.stream(fold.rows))
            .mapToInt(rows -> rows.length)
            .sum();
    return Arrays.stream(Tuner.sum(Arrays.asList(losses), losses[0].length))
        .map(total -> total / Math.max(1, cells))
        .toArray();
  }

  /** The hidden rows of each column, and what is known without them. */
  private static final class Fold {
    private final int[][] rows;
    private final NeighbourSearch search;
    private final Associations associations;

    Fold(int[][] rows, NeighbourSearch search, Associations associations) {
      this.rows = rows;
      this.search = search;
      this.associations = associations;
    }
  }

  /** Reports the median over the columns, and the range if they differ. */
  private void report(
      String setting,
      List<SelectiveModel.Rule> rules,
      ToDoubleFunction<SelectiveModel.Rule> value) {
    double[] values = rules.stream().mapToDouble(value).sorted().toArray();
    double last = values[values.length - 1];
    String range =
        values[0] < last
            ? " (" + Tuner.text(values[0]) + " to " + Tuner.text(last) + " by column)"
            : "";
    context.listener().chose(setting, Tuner.text(values[values.length / 2]) + range);
  }
}
