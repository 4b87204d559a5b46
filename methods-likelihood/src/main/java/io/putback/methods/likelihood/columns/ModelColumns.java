package io.putback.methods.likelihood.columns;

import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.kernels.coding.Coding;
import io.putback.kernels.coding.Scale;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** How the normal models code a table, and which of its columns they can use. */
public final class ModelColumns {
  private ModelColumns() {}

  /**
   * Standardised numbers and label indicators. A step costs the cube of the width, so rare labels
   * lose their own slots until a column has at most half of {@code labelSlots}, and all together
   * have no more than that or four each.
   */
  public static Coding coding(Table training, int labelSlots) {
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
  public static FittedImputer fitVarying(Table training, Function<Table, FittedImputer> learner) {
    List<String> fixed = names(training, false);
    List<String> varying = names(training, true);
    if (fixed.isEmpty()) {
      return learner.apply(training);
    }
    FittedImputer constants =
        new Constants(
            fixed.stream().map(training::column).mapToDouble(ModelColumns::constant).toArray());
    return varying.isEmpty()
        ? constants
        : new ColumnParts(
            List.of(
                new ColumnParts.Part(varying, learner.apply(training.select(varying))),
                new ColumnParts.Part(fixed, constants)));
  }

  /** What {@link #fitVarying} or a {@link ColumnParts} saved, given the way to restore a model. */
  public static FittedImputer restore(State state, Function<State, FittedImputer> model) {
    if (state.has("parts")) {
      return new ColumnParts(
          state.list("parts", State.class).stream()
              .map(
                  part ->
                      new ColumnParts.Part(
                          part.list("columns", String.class), restore(part, model)))
              .toList());
    }
    return state.has("constants")
        ? new Constants(state.get("constants", double[].class))
        : model.apply(state);
  }

  /** The columns that vary, or those that do not. */
  public static List<String> names(Table training, boolean varying) {
    return training.names().stream()
        .filter(name -> Double.isNaN(constant(training.column(name))) == varying)
        .toList();
  }

  /** About so many rows at random, and more where a sparse column would have too few known. */
  public static Table sample(Table training, int rows, Context context) {
    if (training.rowCount() <= rows) {
      return training;
    }
    RandomGenerator random = context.random();
    BitSet chosen = new BitSet();
    random.ints(0, training.rowCount()).distinct().limit(rows).forEach(chosen::set);
    for (Column column : training.columns()) {
      long wanted =
          Math.min(column.knownCount(), Math.max(1, rows / 50))
              - chosen.stream().filter(row -> !column.isMissing(row)).count();
      if (wanted > 0) {
        int[] others = Arrays.stream(column.knownRows()).filter(row -> !chosen.get(row)).toArray();
        random.ints(0, others.length).distinct().limit(wanted).forEach(i -> chosen.set(others[i]));
      }
    }
    return training.rows(chosen.stream().toArray());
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

  /** Log-likelihoods of a table's coded cells, as those of its cells in their own units. */
  public static double[] inOwnUnits(double[] logLikelihoods, Table table, Coding coding) {
    double shift =
        IntStream.range(0, table.columnCount())
            .mapToDouble(
                j ->
                    Math.log(coding.spread(j))
                        * table.column(j).knownCount()
                        * (coding.end(j) - coding.start(j)))
            .sum();
    return Arrays.stream(logLikelihoods).map(value -> value - shift).toArray();
  }

  /** Memberships for a model with no clusters to tell apart. */
  public static double[][] oneCluster(Table table) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(row -> new double[] {1})
        .toArray(double[][]::new);
  }

  private record Constants(double[] values) implements FittedImputer {
    @Override
    public Fills fill(Table table, Context context) {
      Fills.Builder fills = Fills.of(table);
      for (int j = 0; j < values.length; j++) {
        for (int row : table.column(j).missingRows()) {
          fills.set(row, j, values[j]);
        }
      }
      return fills.build();
    }

    @Override
    public Fills draw(Table table, Context context) {
      return fill(table, context);
    }

    @Override
    public double[][] memberships(Table table, Context context) {
      return oneCluster(table);
    }

    @Override
    public Optional<State> save(boolean draws, Context context) {
      return Optional.of(State.of("constants", values));
    }
  }
}
