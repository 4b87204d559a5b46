package io.putback.workflow.recipe;

import io.putback.api.OptionException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The form of a setting's values.
 *
 * @param expected the form in words
 * @param convert an immutable copy of a plain value; empty if that has another form
 * @param merge the value that results when the second is laid over the first
 * @param separator for values by column: where a name ends, if not at the last equals sign
 */
record ValueForm<T>(
    Class<?> type,
    String expected,
    Function<Object, Optional<T>> convert,
    BinaryOperator<T> merge,
    String separator) {
  static final ValueForm<Boolean> SWITCH =
      single(Boolean.class, "true or false", value -> as(Boolean.class, value));
  static final ValueForm<String> TEXT =
      single(String.class, "text in quotes", value -> as(String.class, value));
  static final ValueForm<Double> NUMBER =
      single(Double.class, "a number", value -> as(Number.class, value).map(Number::doubleValue));
  static final ValueForm<Integer> COUNT =
      single(Integer.class, "a whole number", value -> as(Integer.class, value));
  static final ValueForm<Long> LONG =
      single(
          Long.class,
          "a whole number",
          value -> as(Long.class, value).or(() -> as(Integer.class, value).map(Long::valueOf)));

  /** Texts to which flags add. */
  static final ValueForm<List<String>> LIST =
      list((under, over) -> Stream.concat(under.stream(), over.stream()).distinct().toList());

  /** Texts that flags replace. */
  static final ValueForm<List<String>> SELECTION = list((under, over) -> over);

  static final ValueForm<Map<String, String>> BY_COLUMN = byColumn("(?!)");

  private static <T> ValueForm<T> single(
      Class<T> type, String expected, Function<Object, Optional<T>> convert) {
    return new ValueForm<>(type, expected, convert, (under, over) -> over, "");
  }

  private static <T> Optional<T> as(Class<T> type, Object value) {
    return Optional.of(value).filter(type::isInstance).map(type::cast);
  }

  private static ValueForm<List<String>> list(BinaryOperator<List<String>> merge) {
    return new ValueForm<>(
        List.class,
        "a list of texts in quotes",
        value ->
            Optional.<List<?>>of(value instanceof List<?> items ? items : List.of(value))
                .filter(items -> items.stream().allMatch(String.class::isInstance))
                .map(items -> items.stream().map(String.class::cast).toList()),
        merge,
        "");
  }

  /** A text for each of some columns; {@code separator} finds a value that may itself hold '='. */
  static ValueForm<Map<String, String>> byColumn(String separator) {
    return new ValueForm<>(
        Map.class,
        "text in quotes for each column, as in KEY.\"COLUMN\" = \"...\"",
        value ->
            value instanceof Map<?, ?> map
                    && map.values().stream().allMatch(String.class::isInstance)
                ? Optional.of(joined(Map.of(), map))
                : Optional.empty(),
        ValueForm::joined,
        separator);
  }

  private static Map<String, String> joined(Map<String, String> under, Map<?, ?> over) {
    Map<String, String> both = new LinkedHashMap<>(under);
    over.forEach((column, text) -> both.put(column.toString(), text.toString()));
    return Collections.unmodifiableMap(both);
  }

  T copy(Setting<T> setting, Object value) {
    return convert
        .apply(value)
        .orElseThrow(
            () ->
                new OptionException(
                    "'"
                        + setting.key()
                        + "' must be "
                        + expected.replace("KEY", setting.key())
                        + ", not "
                        + (value instanceof String ? "\"" + value + "\"" : value)
                        + "."));
  }

  /** Values by column from their COLUMN=VALUE texts; any other value as it is. */
  Object fromArguments(Setting<T> setting, Object value) {
    if (type != Map.class || !(value instanceof List<?> texts)) {
      return value;
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (Object item : texts) {
      String text = item.toString();
      Matcher special = Pattern.compile(separator).matcher(text);
      int equals = special.find() ? special.start() : text.lastIndexOf('=');
      if (equals < 0) {
        throw new OptionException(setting + " takes " + setting.label() + ", not '" + text + "'.");
      }
      values.put(text.substring(0, equals), text.substring(equals + 1));
    }
    return values;
  }

  /** The text after the flag, for each time that it is given. */
  static Stream<String> arguments(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue());
    }
    return value instanceof List<?> items
        ? items.stream().map(Object::toString)
        : Stream.of(value.toString());
  }
}
