package io.putback.pipeline;

import io.putback.api.CellState;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.Fills;
import io.putback.api.PutBack;
import io.putback.api.Table;
import io.putback.api.internal.Conformance;
import io.putback.api.internal.Stored;
import io.putback.rules.keeping.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The training table's columns and the values that each allows. The method sees the usable columns,
 * with ordinals as ranks; its fills come back bounded, rounded and as labels again.
 */
final class TrainingSchema {
  private final Table schema;
  private final Map<String, AllowedValues> shapes;

  @Stored({"schema", "shapes"})
  TrainingSchema(Table schema, Map<String, AllowedValues> shapes) {
    this.schema = schema;
    this.shapes = shapes;
  }

  TrainingSchema(Table training, Map<String, Bounds> bounds, boolean rounding, Context context) {
    List<Column> usable =
        training.columns().stream()
            .filter(column -> column.type() != ColumnType.IGNORED && column.knownCount() > 0)
            .toList();
    schema = Table.of(usable).rows();
    List<Column> numeric = usable.stream().filter(column -> !column.hasLabels()).toList();
    List<AllowedValues> found =
        context.map(
            numeric.size(),
            j -> {
              Column column = numeric.get(j);
              // Nearly every method asks for the moments, on one thread; the column keeps them.
              column.deviation();
              return AllowedValues.of(column, bounds.get(column.name()), rounding);
            });
    shapes = new HashMap<>();
    for (int j = 0; j < numeric.size(); j++) {
      shapes.put(numeric.get(j).name(), found.get(j));
    }
  }

  /** The usable columns, with no rows. */
  Table columns() {
    return schema;
  }

  AllowedValues shape(String column) {
    return Objects.requireNonNull(shapes.get(column), column);
  }

  /** The table with the training table's types, and its labels ahead of any new ones. */
  Table conform(Table table) {
    Map<String, Column> columns = new LinkedHashMap<>();
    table.columns().forEach(column -> columns.put(column.name(), column));
    for (Column wanted : schema.columns()) {
      columns.put(wanted.name(), Conformance.column(table, wanted));
    }
    return Table.of(List.copyOf(columns.values()));
  }

  /** What the method sees of a conformed table. */
  Table prepare(Table conformed) {
    List<Column> columns = new ArrayList<>();
    for (Column wanted : schema.columns()) {
      Column column = conformed.column(wanted.name());
      if (wanted.type() == ColumnType.ORDINAL) {
        // A label that training lacks has no rank.
        double[] ranks =
            Arrays.stream(column.values())
                .map(rank -> rank < wanted.labels().size() ? rank : Double.NaN)
                .toArray();
        column = Column.numeric(column.name(), ranks);
      } else if (wanted.type() == ColumnType.DATE || column.period() > 0) {
        column = Column.numeric(column.name(), column.values());
      }
      column = withStatesOf(conformed.column(wanted.name()), column);
      columns.add(column);
    }
    return Table.of(columns);
  }

  /** A column with the states and limits of another's cells. */
  private static Column withStatesOf(Column source, Column column) {
    if (!source.hasStates()) {
      return column;
    }
    return column.withStates(
        IntStream.range(0, source.size()).mapToObj(source::state).toArray(CellState[]::new),
        IntStream.range(0, source.size()).mapToDouble(source::limit).toArray());
  }

  /** How a column's fills are bounded and rounded, for the rules to allow for. */
  Rounding rounding(String column) {
    AllowedValues shape = shape(column);
    return new Rounding(
        shape.bounds().low(), shape.bounds().high(), shape::nearest, shape.grid()::nearest);
  }

  /** Carries the method's best guesses, or its draws, into the holes of a conformed table. */
  Fills finish(Table conformed, Fills raw, boolean draws, Context context) {
    List<Column> marked = new ArrayList<>(conformed.columns());
    for (Column filled : raw.table().columns()) {
      if (filled.hasStates()) {
        int j = conformed.indexOf(filled.name());
        marked.set(j, withStatesOf(filled, marked.get(j)));
      }
    }
    Fills.Builder fills = Fills.of(Table.of(marked), context);
    context.forEach(
        schema.columnCount(),
        j -> {
          Column wanted = schema.column(j);
          int to = conformed.indexOf(wanted.name());
          int from = raw.table().indexOf(wanted.name());
          AllowedValues shape = shapes.get(wanted.name());
          RandomGenerator random = context.derive("rounding").derive(j).random();
          if (shape != null && !draws && !conformed.column(to).hasStates()) {
            round(conformed.column(to).missingRows(), raw, from, shape, fills, to);
            return;
          }
          for (int row : conformed.column(to).missingRows()) {
            double guess = raw.table().value(row, from);
            if (conformed.column(to).state(row).isCensored()) {
              // The rules have rounded it, within a limit that overrules the column's bounds.
              fills.set(row, to, guess);
            } else if (shape != null) {
              fills.set(row, to, draws ? shape.drawn(guess, random) : shape.nearest(guess));
              fills.setDoubt(row, to, raw.doubt(row, from));
            } else if (wanted.type() == ColumnType.ORDINAL) {
              fills.setProbabilities(
                  row,
                  to,
                  between(guess, wanted.labels().size(), conformed.column(to).labels().size()));
            } else {
              fills.copy(row, to, raw, row, from);
            }
          }
        });
    return fills.build();
  }

  /** The usual case has a loop of its own, which is quick to compile. */
  private static void round(
      int[] rows, Fills raw, int from, AllowedValues shape, Fills.Builder fills, int to) {
    Column guesses = raw.table().column(from);
    for (int row : rows) {
      fills.set(row, to, shape.nearest(guesses.value(row)));
      double doubt = raw.doubt(row, from);
      if (doubt > 0) {
        fills.setDoubt(row, to, doubt);
      }
    }
  }

  /** A method's own put-back, as the user would have got it. */
  PutBack finish(PutBack raw, Context context) {
    Table queries = retype(raw.queries());
    return new PutBack(
        retype(raw.truth()), raw.asked(), queries, finish(queries, raw.fills(), false, context));
  }

  private Table retype(Table prepared) {
    return Table.of(
        schema.columns().stream()
            .map(
                wanted ->
                    withStatesOf(
                        prepared.column(wanted.name()),
                        wanted.withValues(prepared.column(wanted.name()).values())))
            .toList());
  }

  /** Shares a rank between the two labels beside it. */
  private static double[] between(double rank, int ranks, int labels) {
    double inside = new Bounds(0, ranks - 1).clamp(rank);
    return IntStream.range(0, labels).mapToDouble(label -> 1 - Math.abs(label - inside)).toArray();
  }
}
