package io.putback.pipeline;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How much higher a pipeline supposes some columns' missing values to be than their rows suggest.
 *
 * @param memory of the fills before they are shifted, if several pipelines share them
 */
record Shifts(Map<String, Double> deltas, Optional<FillMemory> memory) {
  static final Shifts NONE = new Shifts(Map.of(), Optional.empty());

  Shifts with(String column, double delta) {
    if (!Double.isFinite(delta)) {
      throw new OptionException("The shift of '" + column + "' must be a finite number.");
    }
    Map<String, Double> more = new TreeMap<>(deltas);
    more.put(column, delta);
    return new Shifts(more, memory);
  }

  Shifts remembering() {
    return new Shifts(deltas, Optional.of(new FillMemory()));
  }

  /** Refuses a column that has no direction to be shifted in. */
  void check(Table training) {
    for (String name : deltas.keySet()) {
      Column column = training.column(name);
      boolean unordered = column.type() == ColumnType.CATEGORICAL && column.labels().size() != 2;
      if (unordered || column.type() == ColumnType.IGNORED || column.knownCount() == 0) {
        throw new OptionException(
            "Column '"
                + name
                + "' cannot be shifted, since it holds neither numbers, dates, ordered labels nor two labels; give it such a type, or choose another.");
      }
    }
  }

  Method around(Method method, TrainingSchema schema) {
    return deltas.isEmpty()
        ? method
        : new Shifting(memory.map(own -> own.around(method)).orElse(method), deltas, schema);
  }
}
