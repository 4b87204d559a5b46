package io.putback.methods.likelihood;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How the normal models code a table, and which of its columns they can use. */
final class Slots {
  private Slots() {}

  /**
   * Standardised numbers and label indicators. A step costs the cube of the width, so rare labels
   * lose their own slots until a column has at most half of {@code labelSlots}, and all together
   * have no more than that or four each.
   */
  static Coding coding(Table training, int labelSlots) {
    long[] counts =
        training.columns().stream()
            .filter(Column::hasLabels)
            .mapToLong(column -> Arrays.stream(column.shares()).filter(s -> s > 0).count() - 1)
            .toArray();
    int most = labelSlots / 2;
    while (most > 4 && total(counts, most) > labelSlots) {
      most--;
    }
    return Coding.fullRank(training, Scale.STANDARD, most);
  }

  private static long total(long[] counts, int most) {
    return Arrays.stream(counts).map(count -> Math.min(count, most)).sum();
  }

  /**
   * Fits on the columns that vary. A constant column has no density, says nothing of the others,
   * and is filled with its one value.
   */
  static FittedImputer fitVarying(Table training, Function<Table, FittedImputer> learner) {
    double[] constants = training.columns().stream().mapToDouble(Slots::constant).toArray();
    List<String> varying =
        IntStream.range(0, constants.length)
            .filter(j -> Double.isNaN(constants[j]))
            .mapToObj(j -> training.column(j).name())
            .toList();
    if (varying.size() == constants.length) {
      return learner.apply(training);
    }
    return new WithConstants(
        constants, varying, varying.isEmpty() ? null : learner.apply(training.select(varying)));
  }

  /** The column's only value, or NaN if it has several. */
  private static double constant(Column column) {
    double first = Double.NaN;
    for (int row = 0; row < column.size(); row++) {
      if (Double.isNaN(first)) {
        first = column.value(row);
      } else if (!column.isMissing(row) && column.value(row) != first) {
        return Double.NaN;
      }
    }
    return first;
  }

  /** Memberships for a model with no clusters to tell apart. */
  static double[][] oneCluster(Table table) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> new double[] {1})
        .toArray(double[][]::new);
  }

  private record WithConstants(
      double[] constants, List<String> varying, @Nullable FittedImputer inner)
      implements FittedImputer {
    @Override
    public Fills fill(Table table, Context context) {
      Table part = table.select(varying);
      return widen(table, inner == null ? Fills.of(part).build() : inner.fill(part, context));
    }

    @Override
    public Fills draw(Table table, Context context) {
      return inner == null
          ? fill(table, context)
          : widen(table, inner.draw(table.select(varying), context));
    }

    @Override
    public double[][] memberships(Table table, Context context) {
      return inner == null ? oneCluster(table) : inner.memberships(table.select(varying), context);
    }

    private Fills widen(Table table, Fills part) {
      Fills.Builder fills = Fills.of(table);
      for (int j = 0, next = 0; j < constants.length; j++) {
        boolean varies = Double.isNaN(constants[j]);
        for (int row : table.column(j).missingRows()) {
          if (varies) {
            fills.copy(row, j, part, row, next);
          } else {
            fills.set(row, j, constants[j]);
          }
        }
        next += varies ? 1 : 0;
      }
      return fills.build();
    }
  }
}
