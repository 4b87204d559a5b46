package io.putback.methods.chained;

import io.putback.api.Context;
import io.putback.kernels.numerics.Sampling;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One chain, which draws each incomplete column in turn given the others. */
final class GibbsSampler {
  /** An early sweep learns from at least this many rows, and each later one from 4 times more. */
  private static final int LEAST_ROWS = 4000;

  /** What differs between a completion and a best guess. */
  interface Observer {
    /** The stream that draws a row's cells. */
    default RandomGenerator stream(int row, RandomGenerator usual) {
      return usual;
    }

    /** A cell was drawn. */
    default void drew(int column, int row, double value, FullConditional from) {}
  }

  private final ImputationModel model;
  private final PredictorChoice choice;
  private final ChainCells cells;
  private final Observer observer;
  private final Context context;
  private final int[] incomplete;
  private final FullConditional[] conditionals;
  private final int[][] examples;
  private @Nullable OutcomeLikelihood likelihood;
  private int sweep;

  /**
   * Gives every hole a first value, drawn from the columns with fewer holes. That starts the chain
   * near its end, even where two columns that are close copies are missing together.
   */
  GibbsSampler(
      ImputationModel model,
      PredictorChoice choice,
      ChainCells cells,
      Observer observer,
      int sweeps,
      Context context) {
    this.model = model;
    this.choice = choice;
    this.cells = cells;
    this.observer = observer;
    this.context = context;
    int[] order = model.order();
    incomplete = Arrays.stream(order).filter(j -> cells.holes(j).length > 0).toArray();
    conditionals = new FullConditional[model.training().columnCount()];
    examples = new int[conditionals.length][];
    boolean[] begun = new boolean[conditionals.length];
    for (int column : order) {
      if (cells.holes(column).length > 0) {
        conditionals[column] = FullConditional.of(model.marginal(column), false, false);
        examples[column] = cells.examples(column, false);
        IntStream earlier =
            Arrays.stream(choice.plain(column))
                .filter(id -> begun[model.features().get(id).column()]);
        draw(column, regressors(column, List.of(), earlier), sweeps);
      }
      begun[column] = true;
    }
    AnalysisModel analysis = model.analysis();
    if (analysis != null) {
      likelihood = new OutcomeLikelihood(model, analysis, choice.auxiliaries(analysis), cells);
      for (int column : incomplete) {
        boolean weighed = model.isCovariate(column);
        boolean linear = column == analysis.response() && analysis.event() < 0;
        conditionals[column] = FullConditional.of(model.marginal(column), weighed, linear);
        examples[column] = cells.examples(column, weighed);
      }
    }
    for (int left = sweeps - 1; left >= 0; left--) {
      sweep(left);
    }
  }

  /** Draws every hole anew; {@code left} sweeps will follow before the values are used. */
  void sweep(int left) {
    sweep++;
    OutcomeLikelihood formula = likelihood;
    boolean stale = true;
    for (int column : incomplete) {
      if (formula == null) {
        draw(column, regressors(column, List.of(), Arrays.stream(choice.plain(column))), left);
      } else if (model.isCovariate(column)) {
        if (stale) {
          long turn = model.unitCount() > 0 ? column : 0;
          formula.learn(context.derive(sweep).derive("outcome").derive(turn).random());
        }
        drawWeighed(column, formula);
        // A value of the unit moves its random intercepts, which are then drawn afresh.
        stale = model.isUnitLevel(column);
      }
    }
    for (int column : incomplete) {
      if (formula != null && !model.isCovariate(column)) {
        List<double[]> terms = model.isUnitLevel(column) ? List.of() : formula.terms();
        IntStream others = Arrays.stream(choice.compatible(column, terms.size()));
        draw(column, regressors(column, terms, others), left);
      }
    }
  }

  private Regressors regressors(int column, List<double[]> terms, IntStream features) {
    return cells.regressors(terms, features, !model.isUnitLevel(column));
  }

  private void draw(int column, Regressors regressors, int left) {
    context.checkCancelled();
    RandomGenerator random = context.derive(sweep).derive(column).random();
    int[] rows = examples[column];
    if (regressors.units() == null && model.analysis() == null) {
      // What an early sweep gets wrong by chance is mostly forgotten by the end.
      rows =
          Sampling.atMost(
              rows, Math.max(LEAST_ROWS, rows.length >> Math.min(30, 2 * left)), random);
    }
    FullConditional conditional = conditionals[column];
    double[] values = cells.values(column);
    conditional.learn(regressors, values, rows, random);
    for (int row : cells.holes(column)) {
      values[row] = conditional.draw(row, observer.stream(row, random));
      observer.drew(column, row, values[row], conditional);
    }
    cells.spread(column);
  }

  private void drawWeighed(int column, OutcomeLikelihood formula) {
    context.checkCancelled();
    RandomGenerator random = context.derive(sweep).derive(column).random();
    FullConditional conditional = conditionals[column];
    double[] values = cells.values(column);
    IntStream others = Arrays.stream(choice.compatible(column, 0));
    conditional.learn(regressors(column, List.of(), others), values, examples[column], random);
    for (int row : cells.holes(column)) {
      DoubleUnaryOperator weight = formula.of(column, row);
      values[row] = conditional.draw(row, values[row], weight, observer.stream(row, random));
      observer.drew(column, row, values[row], conditional);
    }
    cells.spread(column);
    formula.update(cells.changing(column));
  }
}
