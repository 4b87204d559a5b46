package io.putback.methods.likelihood.normal;

import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.Fingerprint;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.HiddenCells;
import io.putback.kernels.folds.DuplicateRows;
import io.putback.kernels.normal.HolePattern;
import io.putback.methods.likelihood.columns.ModelColumns;
import io.putback.methods.likelihood.columns.TrainingFills;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The normal model of a table too wide for a full covariance. A row among few would explain its own
 * fills, so each fold of rows is completed by the {@link FactorNormal} of the others, in a few
 * sweeps.
 *
 * @param rows the number of rows that it learned from
 * @param training the fingerprint of those rows
 * @param remembered their fills, because the final model has seen them all
 */
record FittedFactors(
    Coding coding,
    double ridge,
    FactorNormal model,
    int rows,
    long training,
    TrainingFills remembered)
    implements FittedImputer {
  private static final int FOLDS = 5;
  private static final int SWEEPS = 3;
  private static final int MOST_ROWS = 2000;
  private static final int TRIAL_ROWS = 40;
  private static final double LEAST_NOISE = 0.02;

  FittedFactors {
    Objects.checkIndex(rows, MOST_ROWS + 1);
  }

  /** Whether a full covariance would cost too much, or have too few rows behind it. */
  static boolean suits(Table training, Coding coding) {
    return coding.width() > 400
        || (coding.width() > 120 && training.rowCount() < 3 * coding.width());
  }

  /** {@code given} multiplies the diagonal; without it, hidden cells choose. */
  static FittedFactors of(Table training, Coding coding, Optional<Double> given, Context context) {
    Table sample = training.sample(MOST_ROWS, context.derive("rows").random());
    double[][] rows = coding.rows(sample);
    double[][] completed = new double[rows.length][];
    Arrays.setAll(
        completed, i -> Arrays.stream(rows[i]).map(x -> Double.isNaN(x) ? 0 : x).toArray());
    double[] noise = new double[coding.width()];
    Arrays.fill(noise, 1);
    double ridge = Math.max(given.orElse(1.0), 1e-6);
    DuplicateRows copies = DuplicateRows.of(sample);
    int[] distinct = copies.distinct();
    int folds = Math.min(FOLDS, distinct.length);
    int[] foldOf = new int[rows.length];
    Arrays.setAll(foldOf, i -> Arrays.binarySearch(distinct, copies.first(i)) % folds);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double[][] predicted = new double[rows.length][];
      for (int fold = 0; fold < folds; fold++) {
        int held = fold;
        int[] inside = IntStream.range(0, rows.length).filter(i -> foldOf[i] == held).toArray();
        double[][] others =
            IntStream.range(0, rows.length)
                .filter(i -> foldOf[i] != held)
                .mapToObj(i -> completed[i])
                .toArray(double[][]::new);
        FactorNormal model =
            FactorNormal.of(others, noise, context.derive(sweep).derive(fold).random());
        if (fold == 0 && sweep == 1 && given.isEmpty()) {
          ridge = choose(sample.rows(inside), coding, model, context);
          RidgeSearch.report(ridge, context);
        }
        double chosen = ridge;
        context.forEach(
            inside.length,
            index -> {
              int i = inside[index];
              predicted[i] = model.predict(rows[i], chosen);
              for (int slot : HolePattern.of(rows[i]).missing()) {
                completed[i][slot] = predicted[i][slot];
              }
            });
      }
      noise = residualVariances(rows, predicted);
    }
    return new FittedFactors(
        coding,
        ridge,
        FactorNormal.of(completed, noise, context.random()),
        rows.length,
        Fingerprint.of(sample),
        TrainingFills.of(rows, completed));
  }

  private static double choose(Table heldOut, Coding coding, FactorNormal model, Context context) {
    HiddenCells hidden = HiddenCells.of(heldOut, 0.1, TRIAL_ROWS, context.derive("ridge"));
    return RidgeSearch.search(
        3,
        ridge ->
            hidden.loss(fill(coding, row -> model.predict(row, ridge), hidden.table(), context)));
  }

  /**
   * Each slot's mean squared residual, with two rows' worth of prior so that none is trusted fully.
   */
  private static double[] residualVariances(double[][] rows, double[][] predicted) {
    double[] variances = new double[rows[0].length];
    for (int j = 0; j < variances.length; j++) {
      double sum = 2;
      int count = 2;
      for (int i = 0; i < rows.length; i++) {
        double residual = rows[i][j] - predicted[i][j];
        if (!Double.isNaN(residual)) {
          sum += residual * residual;
          count++;
        }
      }
      variances[j] = Math.max(sum / count, LEAST_NOISE);
    }
    return variances;
  }

  private static Fills fill(
      Coding coding, UnaryOperator<double[]> complete, Table table, Context context) {
    Fills.Builder fills = Fills.of(table);
    context.forEach(
        table.rowCount(),
        row -> {
          double[] coded = new double[coding.width()];
          coding.encode(table, row, coded);
          coding.decode(table, row, complete.apply(coded), fills);
        });
    return fills.build();
  }

  @Override
  public Fills fill(Table table, Context context) {
    return fill(coding, this::complete, table, context);
  }

  private double[] complete(double[] row) {
    if (!remembered.complete(row)) {
      double[] predicted = model.predict(row, ridge);
      Arrays.setAll(row, j -> Double.isNaN(row[j]) ? predicted[j] : row[j]);
    }
    return row;
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(State.of("factors", this));
  }

  /**
   * Draws from the model of a bootstrap sample: of the completed rows for the training table, and
   * of simulated ones for any other, so that a saved model needs no rows.
   */
  @Override
  public Fills draw(Table table, Context context) {
    RandomGenerator shared = context.acrossParts().derive("bootstrap").random();
    double[][] sample = new double[rows][];
    if (Fingerprint.of(table) == training) {
      double[][] completed =
          Arrays.stream(coding.rows(table)).map(this::complete).toArray(double[][]::new);
      Arrays.setAll(sample, i -> completed[shared.nextInt(rows)]);
    } else {
      Arrays.setAll(sample, i -> model.simulate(shared));
    }
    RowDraw draw = new FromFactors(model.refitted(sample, shared), ridge);
    Fills.Builder fills = Fills.of(table);
    context.forEach(
        table.rowCount(),
        row -> draw.draw(coding, table, row, context.derive(row).random(), fills));
    return fills.build();
  }

  private record FromFactors(FactorNormal model, double ridge) implements RowDraw {
    @Override
    public double[] labelWeights(Coding coding, int column, double[] coded) {
      return coding.labelWeights(column, model.predict(coded, ridge));
    }

    @Override
    public double[] numbers(double[] coded, RandomGenerator random) {
      return model.predict(coded, ridge, random::nextGaussian);
    }
  }

  @Override
  public double[][] memberships(Table table, Context context) {
    return ModelColumns.oneCluster(table);
  }
}
