package io.putback.methods.series;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.series.Timeline;
import io.putback.kernels.series.UnitRules;
import io.putback.methods.series.ColumnRegression.Filled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Fills each column from its own cells, then goes round the columns with their regressions. */
record FittedKalman(
    History history, Clock clock, Knots knots, UnitRules rules, List<SeriesModel> models)
    implements FittedImputer {
  private static final int SWEEPS = 2;
  private static final int DRAW_SWEEPS = 6;

  @Override
  public Fills fill(Table table, Context context) {
    Run run = new Run(table, context);
    run.start(j -> models.get(j).alone().guess(run.responses.get(j), run.given));
    Predictors alone = run.given.copy();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      run.sweep(
          j ->
              tempered(
                  models.get(j).joint().guess(run.responses.get(j), run.given),
                  alone.parts(j),
                  alone.variance(j)));
    }
    return run.fills(false);
  }

  /**
   * Where its predictors are fills too, a regression multiplies their errors. So it gives way to
   * the column's own smoother wherever it is the less sure of the two.
   */
  private static Filled tempered(Filled joint, double[][] alone, double[] aloneVariance) {
    double[] variance = joint.variance();
    for (int at = 0; at < Math.min(variance.length, aloneVariance.length); at++) {
      if (variance[at] > aloneVariance[at]) {
        double ratio = aloneVariance[at] / variance[at];
        joint.parts()[0][at] = alone[0][at] + ratio * ratio * (joint.parts()[0][at] - alone[0][at]);
        variance[at] = aloneVariance[at];
      }
    }
    return joint;
  }

  /** Chained equations, in which a step draws a column's parameters and then all its holes. */
  @Override
  public Fills draw(Table table, Context context) {
    Run run = new Run(table, context);
    run.start(j -> run.draw(j, models.get(j).alone(), context.derive("start")));
    for (int sweep = 0; sweep < DRAW_SWEEPS; sweep++) {
      Context drawing = context.derive(sweep);
      run.sweep(j -> run.draw(j, models.get(j).joint(), drawing));
    }
    return run.fills(true);
  }

  @Override
  public Optional<State> save(boolean draws, Context context) {
    return Optional.of(State.of("kalman", this).withRows(history.training().rowCount()));
  }

  private interface ColumnStep {
    Filled take(int column);
  }

  private final class Run {
    private final Table table;
    private final Context context;
    private final Timeline line;
    private final Predictors given;
    private final List<Response> responses;
    private final List<Integer> chained = new ArrayList<>();

    Run(Table table, Context context) {
      this.table = table;
      this.context = context;
      Table around = history.around(table);
      line = history.timeline(around);
      Table copied = rules.copied(around, line);
      given = new Predictors(new TimeAxis(line, clock), knots, models.size());
      responses =
          context.map(
              models.size(),
              j -> {
                SeriesModel model = models.get(j);
                return Response.of(
                    copied.column(model.name()), model.scale(), model.constant(), line);
              });
      for (int j = 0; j < models.size(); j++) {
        SeriesModel model = models.get(j);
        if (responses.get(j).hasHoles()
            && model.joint().terms().size() > model.alone().terms().size()) {
          chained.add(j);
        }
      }
      // By name, so that the order of a table's columns does not matter.
      chained.sort((a, b) -> models.get(a).name().compareTo(models.get(b).name()));
    }

    void start(ColumnStep step) {
      context.forEach(
          models.size(),
          j -> {
            Response response = responses.get(j);
            keep(
                j,
                response.hasHoles() ? step.take(j) : new Filled(response.parts(), new double[0]));
          });
    }

    void sweep(ColumnStep step) {
      for (int j : chained) {
        context.checkCancelled();
        keep(j, step.take(j));
      }
    }

    private void keep(int j, Filled filled) {
      given.set(j, filled.parts(), filled.variance());
    }

    Filled draw(int j, ColumnRegression regression, Context drawing) {
      RandomGenerator random = drawing.derive(models.get(j).name()).random();
      Response response = responses.get(j);
      boolean learnable = response.count() > regression.terms().size() + 1;
      return (learnable ? regression.redrawn(response, given, random) : regression)
          .draw(response, given, random);
    }

    Fills fills(boolean draws) {
      Fills.Builder fills = Fills.of(table);
      context.forEach(models.size(), j -> write(j, fills));
      return rules.obeyed(
          table, history.timeline(table), fills.build(), history.roles().columns(), draws);
    }

    private void write(int j, Fills.Builder fills) {
      int index = table.indexOf(models.get(j).name());
      Column column = table.column(index);
      ColumnScale scale = models.get(j).scale();
      double[][] parts = given.parts(j);
      for (int at = 0; at < line.size(); at++) {
        int row = line.row(at);
        if (row >= table.rowCount() || !column.isMissing(row)) {
          continue;
        }
        if (scale.hasLabels()) {
          double[] chances = scale.chances(parts, at);
          double[] weights = new double[column.labels().size()];
          for (int part = 0; part < chances.length; part++) {
            weights[scale.labels()[part]] = chances[part];
          }
          fills.setProbabilities(row, index, weights);
        } else {
          double variance = given.variance(j).length > 0 ? given.variance(j)[at] : 0;
          fills.set(row, index, scale.back(parts[0][at], variance));
          fills.setDoubt(row, index, scale.deviation(parts[0][at], variance));
        }
      }
    }
  }
}
