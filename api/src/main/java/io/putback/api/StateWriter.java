package io.putback.api;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a {@link State} into bytes. An object that is met again is written once. */
final class StateWriter {
  private static final int MOST_BYTES = Integer.MAX_VALUE - 16;

  private final IdentityHashMap<Object, Integer> written = new IdentityHashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private ByteBuffer out = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);

  private StateWriter() {}

  static byte[] write(State state) {
    StateWriter writer = new StateWriter();
    writer.value(state);
    return Arrays.copyOf(writer.out.array(), writer.out.position());
  }

  private void value(@Nullable Object value) {
    if (value == null) {
      begin(StateTag.NOTHING, 0);
    } else if (value instanceof Boolean flag) {
      begin(flag ? StateTag.TRUE : StateTag.FALSE, 0);
    } else if (value instanceof Integer || value instanceof Long) {
      begin(StateTag.WHOLE, 8).putLong(((Number) value).longValue());
    } else if (value instanceof Double || value instanceof Float) {
      begin(StateTag.NUMBER, 8).putDouble(((Number) value).doubleValue());
    } else if (value instanceof Optional<?> optional) {
      value(optional.orElse(null));
    } else if (value instanceof Character character) {
      value(character.toString());
    } else if (value instanceof Enum<?> constant) {
      value(constant.name());
    } else {
      Object same =
          value instanceof String text ? texts.computeIfAbsent(text, first -> first) : value;
      Integer earlier = written.get(same);
      if (earlier != null) {
        begin(StateTag.REPEAT, 4).putInt(earlier);
      } else {
        composite(same);
        written.put(same, written.size());
      }
    }
  }

  private void composite(Object value) {
    if (value instanceof String text) {
      array(StateTag.TEXT, text.length(), 2).asCharBuffer().put(text);
    } else if (value instanceof double[] array) {
      array(StateTag.DOUBLES, array.length, 8).asDoubleBuffer().put(array);
    } else if (value instanceof float[] array) {
      array(StateTag.FLOATS, array.length, 4).asFloatBuffer().put(array);
    } else if (value instanceof int[] array) {
      array(StateTag.INTS, array.length, 4).asIntBuffer().put(array);
    } else if (value instanceof long[] array) {
      array(StateTag.LONGS, array.length, 8).asLongBuffer().put(array);
    } else if (value.getClass().isArray()) {
      list(IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList());
    } else if (value instanceof Collection<?> items) {
      list(inFixedOrder(items, items));
    } else if (value instanceof Map<?, ?> map) {
      list(
          inFixedOrder(map.keySet(), map).stream()
              .flatMap(key -> Stream.of(key, map.get(key)))
              .toList());
    } else {
      Map<String, @Nullable Object> fields =
          value instanceof State state ? state.values() : StateTypes.fields(value);
      begin(StateTag.GROUP, 4).putInt(fields.size());
      fields.forEach(
          (name, field) -> {
            value(name);
            value(field);
          });
    }
  }

  /** The order of {@code Set.of} and {@code Map.of} changes from run to run. */
  private static Collection<?> inFixedOrder(Collection<?> items, Object owner) {
    boolean salted =
        !(owner instanceof List<?>)
            && owner.getClass().getName().startsWith("java.util.ImmutableCollections");
    return salted ? items.stream().sorted(Comparator.comparing(String::valueOf)).toList() : items;
  }

  private void list(Collection<?> items) {
    begin(StateTag.LIST, 4).putInt(items.size());
    items.forEach(this::value);
  }

  /** Writes an array's head, and returns the room for its cells. */
  private ByteBuffer array(StateTag tag, int length, int each) {
    begin(tag, 4 + (long) length * each).putInt(length);
    ByteBuffer cells = out.slice().order(ByteOrder.LITTLE_ENDIAN);
    out.position(out.position() + length * each);
    return cells;
  }

  private ByteBuffer begin(StateTag tag, long bytes) {
    long needed = out.position() + 1 + bytes;
    if (needed > MOST_BYTES) {
      throw new DataException(
          "The model takes over 2 GB, which is too large to save; learn from fewer rows, or with fewer trees.");
    }
    if (needed > out.capacity()) {
      out =
          ByteBuffer.allocate((int) Math.min(MOST_BYTES, needed * 3 / 2))
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(out.flip());
    }
    return out.put(tag.code());
  }
}
