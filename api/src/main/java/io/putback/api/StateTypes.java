package io.putback.api;

import io.putback.api.internal.Stored;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes records apart into named values, and builds them again. The type to build always comes from
 * the code that asks, and every object is made by its constructor, which may refuse its values.
 */
final class StateTypes {
  /** The stored fields of a class, and the constructor that takes them in that order. */
  private record Form(List<Field> fields, Constructor<?> constructor, List<Type> types) {}

  private static final ClassValue<Form> FORMS =
      new ClassValue<>() {
        @Override
        protected Form computeValue(Class<?> type) {
          try {
            return form(type);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type + " names a stored field that it lacks.", e);
          }
        }
      };

  private StateTypes() {}

  private static Form form(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor;
    List<String> names;
    if (type.isRecord()) {
      RecordComponent[] components = type.getRecordComponents();
      names = Arrays.stream(components).map(RecordComponent::getName).toList();
      constructor =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } else {
      constructor =
          Arrays.stream(type.getDeclaredConstructors())
              .filter(candidate -> candidate.isAnnotationPresent(Stored.class))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "A state cannot hold a "
                              + type.getName()
                              + "; use arrays, lists, maps or records."));
      names = List.of(constructor.getAnnotation(Stored.class).value());
    }
    List<Field> fields = new ArrayList<>();
    for (String name : names) {
      fields.add(type.getDeclaredField(name));
    }
    fields.forEach(field -> field.setAccessible(true));
    constructor.setAccessible(true);
    return new Form(fields, constructor, fields.stream().map(Field::getGenericType).toList());
  }

  static Map<String, @Nullable Object> fields(Object value) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (Field field : FORMS.get(value.getClass()).fields) {
      try {
        fields.put(field.getName(), field.get(value));
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    return fields;
  }

  /** A value that was read, or one that was never written, as the wanted type. */
  static Object build(@Nullable Object value, Type type, String name) {
    Class<?> raw = raw(type);
    if (raw == Optional.class) {
      return value instanceof Optional<?>
          ? value
          : Optional.ofNullable(part(value, argument(type, 0), name));
    }
    if (value == null) {
      throw State.damaged("'" + name + "' is missing");
    }
    if (raw == List.class || raw == Set.class) {
      List<@Nullable Object> items = new ArrayList<>();
      items(value, name).forEach(item -> items.add(part(item, argument(type, 0), name)));
      return raw == List.class
          ? Collections.unmodifiableList(items)
          : Collections.unmodifiableSet(new LinkedHashSet<>(items));
    }
    if (raw.isInstance(value)) {
      return value;
    }
    if (raw == Map.class || raw == SortedMap.class) {
      return map(items(value, name), type, name);
    }
    if (raw.isArray()) {
      List<?> items = items(value, name);
      Type each =
          type instanceof GenericArrayType generic
              ? generic.getGenericComponentType()
              : raw.getComponentType();
      Object array = Array.newInstance(raw.getComponentType(), items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, part(items.get(i), each, name));
      }
      return array;
    }
    return value instanceof State group ? object(group, raw, name) : single(value, raw, name);
  }

  private static @Nullable Object part(@Nullable Object value, Type type, String name) {
    boolean absent = value == null && raw(type) != Optional.class && !raw(type).isPrimitive();
    return absent ? null : build(value, type, name);
  }

  static List<?> items(@Nullable Object value, String name) {
    if (value instanceof Collection<?> items) {
      return items instanceof List<?> list ? list : new ArrayList<>(items);
    }
    throw misshapen(name);
  }

  private static Object map(List<?> items, Type type, String name) {
    if (items.size() % 2 != 0) {
      throw misshapen(name);
    }
    Map<Object, Object> map = raw(type) == Map.class ? new LinkedHashMap<>() : new TreeMap<>();
    for (int i = 0; i < items.size(); i += 2) {
      map.put(
          build(items.get(i), argument(type, 0), name),
          build(items.get(i + 1), argument(type, 1), name));
    }
    return raw(type) == Map.class ? Collections.unmodifiableMap(map) : map;
  }

  private static Object single(Object value, Class<?> type, String name) {
    if (value instanceof Number number) {
      boolean whole = value instanceof Long || value instanceof Integer;
      if (whole
          && (type == int.class || type == Integer.class)
          && number.intValue() == number.longValue()) {
        return number.intValue();
      } else if (whole && (type == long.class || type == Long.class)) {
        return number.longValue();
      } else if (type == double.class || type == Double.class) {
        return number.doubleValue();
      } else if (type == float.class || type == Float.class) {
        return number.floatValue();
      }
    } else if (value instanceof Boolean && type == boolean.class) {
      return value;
    } else if (type == char.class && value instanceof String text && text.length() == 1) {
      return text.charAt(0);
    } else if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        if (((Enum<?>) constant).name().equals(value)) {
          return constant;
        }
      }
    }
    throw misshapen(name);
  }

  private static Object object(State group, Class<?> wanted, String name) {
    Object built = group.built;
    if (built != null && wanted.isInstance(built)) {
      return built;
    }
    Form form =
        candidates(wanted)
            .filter(type -> wanted == type || fits(FORMS.get(type), group))
            .findFirst()
            .map(FORMS::get)
            .orElseThrow(() -> misshapen(name));
    @Nullable Object[] values = new Object[form.fields.size()];
    for (int i = 0; i < values.length; i++) {
      String field = form.fields.get(i).getName();
      if (!group.values().containsKey(field) && raw(form.types.get(i)) != Optional.class) {
        throw State.damaged("'" + name + "' lacks '" + field + "'");
      }
      values[i] = part(group.values().get(field), form.types.get(i), field);
    }
    try {
      built = form.constructor.newInstance(values);
    } catch (InvocationTargetException refused) {
      if (refused.getCause() instanceof Error error) {
        throw error;
      }
      throw new DataException(
          "The saved state is damaged: the parts of '" + name + "' do not fit together.", refused);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    group.built = built;
    return built;
  }

  /** The classes behind a sealed interface are told apart by the names of their fields. */
  private static Stream<Class<?>> candidates(Class<?> type) {
    if (type.isEnum() || type.isPrimitive() || type.getName().startsWith("java.")) {
      return Stream.empty();
    }
    return type.isInterface() && type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(StateTypes::candidates)
        : Stream.of(type);
  }

  private static boolean fits(Form form, State group) {
    return form.fields.size() == group.values().size()
        && form.fields.stream().map(Field::getName).allMatch(group.values()::containsKey);
  }

  private static Class<?> raw(Type type) {
    if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    }
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static Type argument(Type type, int index) {
    if (type instanceof ParameterizedType generic) {
      return generic.getActualTypeArguments()[index];
    }
    throw new IllegalArgumentException(
        "Ask for a list by State.list; put a map or a set in a record.");
  }

  private static DataException misshapen(String name) {
    return State.damaged("'" + name + "' has the wrong shape");
  }
}
