package io.putback.testkit;

import io.putback.api.Ability;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.Table;
import java.util.Arrays;
import java.util.Set;
import java.util.random.RandomGenerator;

/** The plainest method with every ability that a metric may ask for. */
final class AverageMethod implements Method {
  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.LABELS, Ability.DRAWS, Ability.CLUSTERS);
  }

  @Override
  public FittedImputer fit(Table training, Context context) {
    return new Fitted(training);
  }

  private record Fitted(Table training) implements FittedImputer {
    @Override
    public Fills fill(Table table, Context context) {
      Fills.Builder fills = Fills.of(table);
      for (int j = 0; j < table.columnCount(); j++) {
        Column known = training.column(table.column(j).name());
        for (int row : table.column(j).missingRows()) {
          if (known.hasLabels()) {
            fills.setProbabilities(row, j, known.shares());
          } else {
            fills.set(row, j, known.mean());
          }
        }
      }
      return fills.build();
    }

    @Override
    public Fills draw(Table table, Context context) {
      Fills.Builder fills = Fills.of(table);
      RandomGenerator random = context.random();
      for (int j = 0; j < table.columnCount(); j++) {
        double[] known = training.column(table.column(j).name()).knownValues();
        for (int row : table.column(j).missingRows()) {
          fills.set(row, j, known[random.nextInt(known.length)]);
        }
      }
      return fills.build();
    }

    @Override
    public double[][] memberships(Table table, Context context) {
      double middle = training.column(0).mean();
      return Arrays.stream(table.column(0).values())
          .mapToObj(value -> value < middle ? new double[] {0.9, 0.1} : new double[] {0.1, 0.9})
          .toArray(double[][]::new);
    }
  }
}
