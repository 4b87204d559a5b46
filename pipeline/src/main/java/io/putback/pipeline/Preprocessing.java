package io.putback.pipeline;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.PutBack;
import io.putback.api.State;
import io.putback.api.Table;
import io.putback.api.internal.ForwardingImputer;
import io.putback.kernels.folds.RowLookup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The stage that readies skewed columns for a method (Solomon 2008, chapter 6): it hides outliers,
 * transforms what is left, and takes the fills back to the column's own scale.
 *
 * @param outlierScore the median/MAD score beyond which a cell is hidden; infinite for none
 * @param schema the columns as the user knows them, since ordinals arrive as plain numbers
 */
record Preprocessing(
    Method method, Map<String, Transform> transforms, double outlierScore, Table schema)
    implements Method {
  /** The MAD of a standard normal. */
  private static final double NORMAL_MAD = 0.6744897501960817;

  @Override
  public FittedImputer fit(Table training, Context context) {
    Map<String, Bounds> inliers = new HashMap<>();
    Map<String, PowerScale> scales = new HashMap<>();
    for (Column column : training.columns()) {
      // The rules may show a column in another form.
      if (column.hasLabels()
          || !schema.has(column.name())
          || schema.column(column.name()).hasLabels()
          || column.knownCount() == 0) {
        continue;
      }
      Bounds bounds = Double.isFinite(outlierScore) ? inliers(column, context) : Bounds.OPEN;
      inliers.put(column.name(), bounds);
      Transform transform = transforms.get(column.name());
      if (transform != null) {
        PowerScale scale =
            PowerScale.of(map(column, y -> bounds.holds(y) ? y : Double.NaN), transform);
        scales.put(column.name(), scale);
        context
            .listener()
            .chose(
                "transform of " + column.name(),
                String.format(Locale.ROOT, "power %.3f, shift %.4g", scale.power(), scale.shift()));
      }
    }
    Rescaling rescaling = new Rescaling(inliers, scales);
    return new Fitted(
        rescaling, method.fit(rescaling.forward(training), context), Optional.of(training));
  }

  @Override
  public FittedImputer restore(State state, Context context) {
    return new Fitted(
        state.get("rescaling", Rescaling.class),
        method.restore(state.get("inner", State.class), context),
        Optional.empty());
  }

  private record Fitted(Rescaling rescaling, FittedImputer inner, Optional<Table> training)
      implements ForwardingImputer {
    @Override
    public Optional<State> save(boolean draws, Context context) {
      return inner
          .save(draws, context)
          .map(state -> State.of("rescaling", rescaling).with("inner", state));
    }

    @Override
    public Table before(Table table, Context context) {
      return rescaling.forward(table);
    }

    @Override
    public Fills after(Table table, Fills raw) {
      return rescaling.back(table, raw);
    }

    /** The inner ones are on other scales, and never ask for an outlier. */
    @Override
    public List<PutBack> putBacks() {
      List<PutBack> raw = inner.putBacks();
      if (raw.isEmpty() || training.isEmpty()) {
        return List.of();
      }
      RowLookup lookup = new RowLookup(rescaling.forward(training.get()));
      List<PutBack> own =
          raw.stream()
              .filter(one -> one.truth().names().equals(training.get().names()))
              .flatMap(one -> lookup.find(one.truth()).map(rows -> unscaled(one, rows)).stream())
              .toList();
      return own.size() == raw.size() ? own : List.of();
    }

    /** Holes hide outliers too, so each one that was set aside in a held-out row is asked once. */
    private PutBack unscaled(PutBack raw, int[] sources) {
      Table truth = training.orElseThrow().rows(sources);
      BitSet first = new BitSet();
      BitSet met = new BitSet();
      for (int row = 0; row < sources.length; row++) {
        int at = row;
        if (IntStream.range(0, truth.columnCount()).anyMatch(j -> raw.asked().contains(at, j))) {
          first.set(row, !met.get(sources[row]));
          met.set(sources[row]);
        }
      }
      Cells asked =
          Cells.where(
              truth,
              (row, j) ->
                  raw.asked().contains(row, j)
                      || (first.get(row)
                          && raw.truth().isMissing(row, j)
                          && !truth.isMissing(row, j)));
      Table queries =
          truth.without(
              Cells.where(
                  truth,
                  (row, j) ->
                      asked.contains(row, j)
                          || (raw.queries().isMissing(row, j) && !raw.truth().isMissing(row, j))));
      return new PutBack(truth, asked, queries, rescaling.back(queries, raw.fills()));
    }
  }

  private Bounds inliers(Column column, Context context) {
    double[] known = column.knownValues();
    double median = median(known);
    double reach =
        outlierScore
            * median(Arrays.stream(known).map(y -> Math.abs(y - median)).toArray())
            / NORMAL_MAD;
    Bounds bounds = new Bounds(median - reach, median + reach);
    long outliers = Arrays.stream(known).filter(y -> !bounds.holds(y)).count();
    if (reach == 0 || outliers == known.length) {
      if (Arrays.stream(known).distinct().limit(3).count() > 2) {
        context.warn(
            "Column '"
                + column.name()
                + "' was not searched for outliers, since "
                + (reach == 0 ? "over half of its cells are equal." : "every cell would be one."));
      }
      return Bounds.OPEN;
    }
    if (outliers > 0) {
      context.listener().chose("outliers set aside in " + column.name(), Long.toString(outliers));
    }
    return bounds;
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }

  private static Column map(Column column, DoubleUnaryOperator change) {
    return column.withValues(Arrays.stream(column.values()).map(change).toArray());
  }

  private record Rescaling(Map<String, Bounds> inliers, Map<String, PowerScale> scales) {
    Table forward(Table table) {
      List<Column> columns = new ArrayList<>();
      for (Column column : table.columns()) {
        Bounds bounds = inliers.get(column.name());
        PowerScale scale = scales.get(column.name());
        columns.add(
            bounds == null
                ? column
                : map(
                    column,
                    y -> !bounds.holds(y) ? Double.NaN : scale == null ? y : scale.forward(y)));
      }
      return Table.of(columns);
    }

    Fills back(Table table, Fills raw) {
      Fills.Builder fills = Fills.of(table);
      for (int j = 0; j < table.columnCount(); j++) {
        PowerScale scale = scales.get(table.column(j).name());
        for (int row : table.column(j).missingRows()) {
          fills.copy(row, j, raw, row, j);
          if (scale != null) {
            fills.set(row, j, scale.back(raw.table().value(row, j)));
          }
        }
      }
      return fills.build();
    }
  }
}
