package io.putback.methods.chained;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/**
 * Runs a chain of its own for each completion, so that completions are independent. The rows of
 * another table run behind the training rows, and get their models.
 */
final class FittedSampler implements FittedImputer {
  /** Other rows may have holes that take longer to settle than the training rows'. */
  private static final int LEAST_SWEEPS_FOR_OTHERS = 5;

  /** A best guess is the mean of this many sweeps. */
  private static final int AVERAGED = 40;

  private final Table training;
  private final ImputationModel model;
  private final PredictorChoice choice;
  private final OptionalInt askedSweeps;
  private final int usualSweeps;
  private final long seed;

  FittedSampler(Table training, ImputationModel model, OptionalInt sweeps, long seed) {
    this.training = training;
    this.model = model;
    this.seed = seed;
    choice = new PredictorChoice(model);
    askedSweeps = sweeps;
    usualSweeps = model.sweeps();
  }

  @Override
  public Fills draw(Table table, Context context) {
    boolean own = table.equals(training);
    ChainCells cells = cells(own ? table.rows() : table);
    new GibbsSampler(model, choice, cells, new GibbsSampler.Observer() {}, sweeps(own), context);
    int first = cells.rows() - table.rowCount();
    Fills.Builder fills = Fills.of(table);
    for (int j : model.order()) {
      for (int row : table.column(j).missingRows()) {
        fills.set(row, j, unscaled(j, cells.values(j)[first + row]));
      }
    }
    return fills.build();
  }

  @Override
  public Fills fill(Table table, Context context) {
    ChainCells cells =
        cells(model.unitCount() > 0 && table.equals(training) ? table.rows() : table);
    Averages averages =
        new Averages(table, cells.rows() - table.rowCount(), context.withSeed(seed));
    GibbsSampler sampler =
        new GibbsSampler(model, choice, cells, averages, sweeps(false), context.withSeed(seed));
    averages.counting = true;
    for (int sweep = 0; sweep < AVERAGED; sweep++) {
      sampler.sweep(1);
    }
    Fills.Builder fills = Fills.of(table);
    for (int j : model.order()) {
      Column column = table.column(j);
      for (int row : column.missingRows()) {
        int drawn = cells.sharing(j, averages.first + row)[0];
        double[] sums = averages.sums[j].length == 0 ? null : averages.sums[j][drawn];
        if (sums == null) {
          fills.set(row, j, unscaled(j, cells.values(j)[averages.first + row]));
        } else if (column.hasLabels()) {
          fills.setProbabilities(row, j, sums);
        } else {
          fills.set(row, j, sums[0] / AVERAGED);
        }
      }
    }
    return fills.build();
  }

  /** Every completion learns from the training rows anew, so they are all that there is to keep. */
  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(
        State.of("training", training)
            .with("unit", model.unitColumn())
            .with("seed", seed)
            .withRows(training.rowCount()));
  }

  private int sweeps(boolean own) {
    return askedSweeps.orElse(own ? usualSweeps : Math.max(LEAST_SWEEPS_FOR_OTHERS, usualSweeps));
  }

  private ChainCells cells(Table others) {
    AnalysisModel analysis = model.analysis();
    return new ChainCells(model, analysis == null ? others : analysis.scaled(others));
  }

  private double unscaled(int column, double value) {
    AnalysisModel analysis = model.analysis();
    return analysis == null ? value : analysis.unscaled(column, value);
  }

  /**
   * Adds up a table's draws. Each row has a stream from its own cells, so its company is no matter.
   */
  private final class Averages implements GibbsSampler.Observer {
    private final Table table;
    private final int first;
    private final RandomGenerator[] streams;

    /** By column and row of the chain: each label's chance, or the value. */
    private final double[][][] sums;

    private boolean counting;

    Averages(Table table, int first, Context context) {
      this.table = table;
      this.first = first;
      streams = new RandomGenerator[table.rowCount()];
      Arrays.setAll(streams, row -> rowContext(table.row(row), context).random());
      sums = new double[table.columnCount()][][];
      Arrays.setAll(
          sums, j -> new double[table.column(j).missingCount() > 0 ? first + streams.length : 0][]);
    }

    private Context rowContext(double[] cells, Context context) {
      long hash = 0;
      for (double cell : cells) {
        hash = Long.rotateLeft(hash, 23) * 0x9E3779B97F4A7C15L + Double.doubleToLongBits(cell);
      }
      return context.derive("rows").derive(hash);
    }

    @Override
    public RandomGenerator stream(int row, RandomGenerator usual) {
      return row < first || model.unitCount() > 0 ? usual : streams[row - first];
    }

    @Override
    public void drew(int column, int row, double value, FullConditional from) {
      if (!counting || sums[column].length == 0 || (row < first && !model.isUnitLevel(column))) {
        return;
      }
      int labels = table.column(column).labels().size();
      if (sums[column][row] == null) {
        sums[column][row] = new double[Math.max(1, labels)];
      }
      double[] own = sums[column][row];
      double[] levels = model.marginal(column).levels();
      if (!(from instanceof LevelModel chances)) {
        own[0] += unscaled(column, value);
        return;
      }
      for (int k = 0; k < levels.length; k++) {
        double chance = chances.chances()[k];
        own[labels > 0 ? (int) levels[k] : 0] +=
            labels > 0 ? chance : chance * unscaled(column, levels[k]);
      }
    }
  }
}
