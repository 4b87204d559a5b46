package io.putback.methods.regression.chain;

import io.putback.api.State;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The classes of a method's column models, by the names under which they are saved. */
record ModelKinds(Map<String, Class<? extends ColumnModel>> classes) {
  /** A list of sweeps, each a list of models. */
  List<State> save(List<Map<Integer, ColumnModel>> sweeps) {
    return sweeps.stream()
        .map(
            sweep ->
                State.of(
                    "models", new TreeMap<>(sweep).entrySet().stream().map(this::save).toList()))
        .toList();
  }

  private State save(Map.Entry<Integer, ColumnModel> column) {
    ColumnModel model = column.getValue();
    String kind =
        classes.keySet().stream()
            .filter(name -> classes.get(name) == model.getClass())
            .findFirst()
            .orElseThrow();
    return State.of("column", column.getKey()).with(kind, model).withRows(model.rows());
  }

  List<Map<Integer, ColumnModel>> restore(State state, String name) {
    return state.list(name, State.class).stream().map(this::sweep).toList();
  }

  private Map<Integer, ColumnModel> sweep(State sweep) {
    Map<Integer, ColumnModel> models = new HashMap<>();
    for (State column : sweep.list("models", State.class)) {
      classes.forEach(
          (kind, type) ->
              column
                  .find(kind, type)
                  .ifPresent(model -> models.put(column.get("column", Integer.class), model)));
    }
    return models;
  }
}
