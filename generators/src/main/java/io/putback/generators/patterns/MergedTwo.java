package io.putback.generators.patterns;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Parameter;
import io.putback.api.Settings;
import io.putback.api.Table;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Each of two merged databases lacks columns that the other has: k₁ in a share f of the rows and k₂
 * in the rest, where k₁ f + k₂ (1 − f) = rate × columns. Wasito 2003, 5.3.4.2.
 *
 * <p>The paper draws f and rounds k₂, which misses the rate. Here the whole numbers are drawn and f
 * is solved for, within the paper's 0.6 to 0.8 wherever that is possible.
 */
public final class MergedTwo implements MissingnessPattern {
  private record Shape(int first, int second, double share) {
    /** Lower is nearer to the paper: two blocks before one, then a share in its range. */
    int flaw() {
      return (first == 0 ? 2 : 0) + (share >= 0.6 && share <= 0.8 ? 0 : 1);
    }
  }

  @Override
  public String name() {
    return "merged-two";
  }

  @Override
  public String summary() {
    return "two blocks of holes, as when each of two merged databases lacks some columns";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Scope.parameters(Merge.LAYOUT);
  }

  @Override
  public Cells choose(Table table, Settings settings, Context context) {
    Scope scope = Scope.of(table, settings);
    if (scope.count() == 0) {
      return Cells.where(table, (row, column) -> false);
    }
    RandomGenerator random = context.random();
    Merge merge = Merge.of(scope, settings, random);
    Shape shape = shape(scope, random);
    if (shape.first == 0) {
      context.warn(
          "A rate of "
              + scope.rate()
              + " leaves no room for two blocks of whole columns,"
              + " so only one of the merged databases lacks any.");
    }
    return merge.cells(
        merge.firstColumns(shape.first),
        merge.lastColumns(shape.second),
        (int) Math.round(shape.share * table.rowCount()));
  }

  /** One of the least flawed shapes, each with the same chance. */
  private static Shape shape(Scope scope, RandomGenerator random) {
    int width = scope.columns().length;
    double perRow = scope.rate() * width;
    double free = random.nextDouble(0.6, 0.8);
    Shape chosen = null;
    int equals = 0;
    for (int first = 0; first < width; first++) {
      for (int second = 1; first + second < width; second++) {
        boolean level = first == second && Math.abs(first - perRow) < 1e-9;
        Shape shape = new Shape(first, second, level ? free : (second - perRow) / (second - first));
        if (shape.share > 1e-9
            && shape.share < 1 - 1e-9
            && (chosen == null || shape.flaw() <= chosen.flaw())) {
          equals = chosen != null && shape.flaw() == chosen.flaw() ? equals + 1 : 1;
          chosen = random.nextInt(equals) == 0 ? shape : chosen;
        }
      }
    }
    if (chosen == null) {
      throw scope.impossible(
          "the two databases must share one of the "
              + width
              + " columns, and each column must be in one of them",
          "lower the rate");
    }
    return chosen;
  }
}
