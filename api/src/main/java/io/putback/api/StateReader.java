package io.putback.api;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads untrusted bytes as a {@link State}. No length is believed beyond the bytes that are left,
 * and repeats cannot make a cycle, a deep tree or a vast one.
 */
final class StateReader {
  private static final int DEEPEST = 64;

  /** The values that a byte may stand for, with every repeat spelled out. */
  private static final long VALUES_PER_BYTE = 256;

  private static final StateTag[] TAGS = StateTag.values();

  /** A value that can be repeated, the levels below it and the values in it. */
  private record Read(Object value, int height, long weight) {}

  private final ByteBuffer in;
  private final List<Read> earlier = new ArrayList<>();
  private long weight;
  private int deepest;

  private StateReader(byte[] bytes) {
    in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static State read(byte[] bytes) {
    StateReader reader = new StateReader(bytes);
    try {
      if (reader.value(0) instanceof State state && !reader.in.hasRemaining()) {
        return state;
      }
      throw State.damaged("it is not one group of values");
    } catch (BufferUnderflowException cut) {
      throw State.damaged("it is cut short");
    }
  }

  private @Nullable Object value(int depth) {
    int code = in.get();
    if (code < 0 || code >= TAGS.length) {
      throw State.damaged("it holds a value of an unknown kind");
    }
    reach(depth, 1);
    return switch (TAGS[code]) {
      case NOTHING -> null;
      case FALSE -> false;
      case TRUE -> true;
      case WHOLE -> in.getLong();
      case NUMBER -> in.getDouble();
      case REPEAT -> repeat(depth);
      default -> remembered(TAGS[code], depth);
    };
  }

  private void reach(int depth, long values) {
    deepest = Math.max(deepest, depth);
    weight += values;
    if (depth > DEEPEST || weight > VALUES_PER_BYTE * in.capacity()) {
      throw State.damaged("its values are nested or repeated beyond all reason");
    }
  }

  private Object repeat(int depth) {
    int index = in.getInt();
    if (index < 0 || index >= earlier.size()) {
      throw State.damaged("it repeats a value that it does not hold");
    }
    Read read = earlier.get(index);
    reach(depth + read.height, read.weight);
    return read.value;
  }

  private Object remembered(StateTag tag, int depth) {
    long weightBefore = weight;
    int deepestBefore = deepest;
    deepest = depth;
    Object value = composite(tag, depth);
    earlier.add(new Read(value, deepest - depth, weight - weightBefore));
    deepest = Math.max(deepest, deepestBefore);
    return value;
  }

  private Object composite(StateTag tag, int depth) {
    int each =
        switch (tag) {
          case DOUBLES, LONGS -> 8;
          case FLOATS, INTS -> 4;
          case TEXT -> 2;
          default -> 1;
        };
    int count = in.getInt();
    if (count < 0 || count > in.remaining() / each) {
      throw State.damaged("it is cut short, or states a wrong length");
    }
    if (tag == StateTag.LIST) {
      List<@Nullable Object> items = new ArrayList<>();
      while (items.size() < count) {
        items.add(value(depth + 1));
      }
      return items;
    }
    if (tag == StateTag.GROUP) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (int i = 0; i < count; i++) {
        if (!(value(depth + 1) instanceof String name)) {
          throw State.damaged("a value has no name");
        }
        fields.put(name, value(depth + 1));
      }
      return new State(fields);
    }
    Object array = array(tag, count);
    in.position(in.position() + count * each);
    return array;
  }

  private Object array(StateTag tag, int count) {
    switch (tag) {
      case DOUBLES -> {
        double[] array = new double[count];
        in.asDoubleBuffer().get(array);
        return array;
      }
      case FLOATS -> {
        float[] array = new float[count];
        in.asFloatBuffer().get(array);
        return array;
      }
      case INTS -> {
        int[] array = new int[count];
        in.asIntBuffer().get(array);
        return array;
      }
      case LONGS -> {
        long[] array = new long[count];
        in.asLongBuffer().get(array);
        return array;
      }
      default -> {
        return in.asCharBuffer().limit(count).toString();
      }
    }
  }
}
