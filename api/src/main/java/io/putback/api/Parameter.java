package io.putback.api;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A provider's parameter, declared once for parsing, validation and help. Keep it in a constant,
 * list it in {@link Provider#parameters}, and read it with {@link Settings#get}.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
  private final String name;
  private final String summary;
  private final String accepts;
  private final BiFunction<String, Catalogue, Optional<T>> parser;
  private final @Nullable String defaultText;

  private Parameter(
      String name,
      String summary,
      String accepts,
      BiFunction<String, Catalogue, Optional<T>> parser,
      @Nullable String defaultText) {
    this.name = name;
    this.summary = summary;
    this.accepts = accepts;
    this.parser = parser;
    this.defaultText = defaultText;
  }

  /** A whole number from {@code min} to {@code max}. */
  public static Parameter<Integer> integer(String name, String summary, int min, int max) {
    String accepts =
        "a whole number" + range(min, max == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : max);
    return new Parameter<>(
        name,
        summary,
        accepts,
        (text, catalogue) ->
            within(text, min, max).filter(x -> x == Math.rint(x)).map(Double::intValue),
        null);
  }

  /** A finite number from {@code min} to {@code max}; either may be infinite. */
  public static Parameter<Double> number(String name, String summary, double min, double max) {
    return new Parameter<>(
        name,
        summary,
        "a number" + range(min, max),
        (text, catalogue) -> within(text, min, max),
        null);
  }

  /** True or false. */
  public static Parameter<Boolean> flag(String name, String summary) {
    Map<String, Boolean> words = Map.of("true", true, "false", false);
    return new Parameter<>(
        name,
        summary,
        "true or false",
        (text, catalogue) -> Optional.ofNullable(words.get(text)),
        null);
  }

  /** One of an enum's constants, typed in lower case with hyphens for underscores. */
  public static <E extends Enum<E>> Parameter<E> choice(
      String name, String summary, Class<E> type) {
    Map<String, E> words = new LinkedHashMap<>();
    for (E constant : type.getEnumConstants()) {
      words.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant);
    }
    return new Parameter<>(
        name,
        summary,
        "one of " + String.join(", ", words.keySet()),
        (text, catalogue) -> Optional.ofNullable(words.get(text)),
        null);
  }

  /** Any text. */
  public static Parameter<String> text(String name, String summary) {
    return new Parameter<>(name, summary, "text", (text, catalogue) -> Optional.of(text), null);
  }

  /** Pieces of text, joined by {@code +} or commas. */
  public static Parameter<List<String>> list(String name, String summary) {
    return new Parameter<>(
        name, summary, "a list joined by +", (text, catalogue) -> Optional.of(pieces(text)), null);
  }

  /** The spec of another provider, such as a distance. */
  public static <P extends Provider> Parameter<Configured<P>> provider(
      String name, String summary, Class<P> kind) {
    return new Parameter<>(
        name,
        summary,
        "a " + ExtensionPoint.of(kind).word(),
        (text, catalogue) -> Optional.of(catalogue.configure(kind, Spec.unwrap(text))),
        null);
  }

  /** The spec of another method. */
  public static Parameter<Method> method(String name, String summary) {
    return new Parameter<>(
        name,
        summary,
        "a method",
        (text, catalogue) -> Optional.of(catalogue.method(Spec.unwrap(text))),
        null);
  }

  /** The specs of other methods, joined by {@code +} or commas. */
  public static Parameter<List<Method>> methods(String name, String summary) {
    return new Parameter<>(
        name,
        summary,
        "methods joined by +",
        (text, catalogue) -> Optional.of(pieces(text).stream().map(catalogue::method).toList()),
        null);
  }

  /** This parameter with a default, written as a user would type it. */
  public Parameter<T> withDefault(String text) {
    return new Parameter<>(name, summary, accepts, parser, text);
  }

  /** Its key in a spec. */
  public String name() {
    return name;
  }

  /** One line for help and the reference. */
  public String summary() {
    return summary;
  }

  /** The allowed values, in words. */
  public String accepts() {
    return accepts;
  }

  /** The default as a user would type it, if there is one. */
  public Optional<String> defaultText() {
    return Optional.ofNullable(defaultText);
  }

  T parse(String owner, String text, Catalogue catalogue) {
    return parser
        .apply(text, catalogue)
        .orElseThrow(
            () ->
                new OptionException(
                    "Parameter '"
                        + name
                        + "' of "
                        + owner
                        + " must be "
                        + accepts
                        + ", not '"
                        + text
                        + "'."));
  }

  private static List<String> pieces(String text) {
    return Spec.split(text, "+,;").stream().map(Spec::unwrap).toList();
  }

  private static Optional<Double> within(String text, double min, double max) {
    try {
      return Optional.of(new BigDecimal(text).doubleValue())
          .filter(x -> Double.isFinite(x) && x >= min && x <= max);
    } catch (NumberFormatException notANumber) {
      return Optional.empty();
    }
  }

  private static String range(double min, double max) {
    if (Double.isInfinite(min)) {
      return Double.isInfinite(max) ? "" : " up to " + plain(max);
    }
    return " from " + plain(min) + (Double.isInfinite(max) ? "" : " to " + plain(max));
  }

  private static String plain(double number) {
    BigDecimal digits = BigDecimal.valueOf(number).stripTrailingZeros();
    return Math.abs(number) < 1e15 ? digits.toPlainString() : digits.toString().replace("E+", "e");
  }
}
