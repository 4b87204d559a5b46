package io.putback.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a fitted imputer has learned, as named plain values: see {@link FittedImputer#save}. It is
 * immutable, but shares the arrays that it is given.
 *
 * <p>A value is a number, a boolean, text, an enum constant, a {@link Table}, another state, or an
 * array, list, set, map, optional or record of values. A record is stored by the names of its
 * components, so those must not change between releases; in a named module, its package must be
 * open to {@code io.putback.api}. No class is named in the bytes: the caller says what it expects.
 *
 * <pre>{@code
 * State state = State.of("means", means).with("k", 5);
 * double[] restored = state.get("means", double[].class);
 * }</pre>
 */
public final class State {
  private static final String ROWS = "rows stored";

  private final Map<String, @Nullable Object> values;

  /** The record that was last built from these values, so that what was shared is shared again. */
  volatile @Nullable Object built;

  State(Map<String, @Nullable Object> values) {
    this.values = values;
  }

  /** A state of one value. */
  public static State of(String name, Object value) {
    return new State(Map.of()).with(name, value);
  }

  /** This state with one more value. A state or a list of states brings its {@link #rows}. */
  public State with(String name, Object value) {
    Map<String, @Nullable Object> more = new LinkedHashMap<>(values);
    more.put(name, value);
    int rows = rows();
    for (Object part : value instanceof List<?> list ? list : List.of(value)) {
      rows = part instanceof State state ? Math.max(rows, state.rows()) : rows;
    }
    return rows > rows() ? new State(more).withRows(rows) : new State(more);
  }

  /** This state, declaring that so many training rows can be read from it, in whole or in part. */
  public State withRows(int rows) {
    Map<String, @Nullable Object> more = new LinkedHashMap<>(values);
    more.put(ROWS, rows);
    return new State(more);
  }

  /** The training rows that it holds, of which the user is told. */
  public int rows() {
    return has(ROWS) ? get(ROWS, Integer.class) : 0;
  }

  /** Whether it has a value of that name. */
  public boolean has(String name) {
    return values.get(name) != null;
  }

  /**
   * A value, as the type that it was stored as.
   *
   * @throws DataException if there is none, or it has another shape
   */
  public <T> T get(String name, Class<T> type) {
    @SuppressWarnings("unchecked") // A primitive type gives its wrapper, which Class.cast refuses.
    T value = (T) StateTypes.build(values.get(name), type, name);
    return value;
  }

  /** Like {@link #get}, for a value that may be absent. */
  public <T> Optional<T> find(String name, Class<T> type) {
    return has(name) ? Optional.of(get(name, type)) : Optional.empty();
  }

  /** Like {@link #get}, for a list of values. */
  public <T> List<T> list(String name, Class<T> type) {
    return StateTypes.items(values.get(name), name).stream()
        .map(item -> type.cast(StateTypes.build(item, type, name)))
        .toList();
  }

  /** These values as bytes, which are the same for the same values. */
  public byte[] toBytes() {
    return StateWriter.write(this);
  }

  /**
   * Reads the bytes of {@link #toBytes}, which need not be trusted.
   *
   * @throws DataException if they are damaged
   */
  public static State fromBytes(byte[] bytes) {
    return StateReader.read(bytes);
  }

  Map<String, @Nullable Object> values() {
    return values;
  }

  static DataException damaged(String cause) {
    return new DataException("The saved state is damaged: " + cause + ".");
  }
}
