package io.putback.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The checked values of one provider's parameters. */
public final class Settings {
  private final Map<String, Object> values = new HashMap<>();
  private final Catalogue catalogue;

  Settings(Provider provider, Map<String, String> typed, Catalogue catalogue) {
    this.catalogue = catalogue;
    List<String> declared = provider.parameters().stream().map(Parameter::name).toList();
    for (String key : typed.keySet()) {
      if (!declared.contains(key)) {
        throw OptionException.unknown(provider.name() + " parameter", key, declared);
      }
    }
    for (Parameter<?> parameter : provider.parameters()) {
      Optional.ofNullable(typed.get(parameter.name()))
          .or(parameter::defaultText)
          .ifPresent(
              text ->
                  values.put(parameter.name(), parameter.parse(provider.name(), text, catalogue)));
    }
  }

  /**
   * The value given, or the default.
   *
   * @throws OptionException if there is neither
   */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter)
        .orElseThrow(
            () ->
                new OptionException(
                    "Parameter '"
                        + parameter.name()
                        + "' must be given: "
                        + parameter.accepts()
                        + "."));
  }

  /** The value given, or the default, or nothing. Parameters are matched by name. */
  @SuppressWarnings("unchecked") // The parameter of this name made the value.
  public <T> Optional<T> find(Parameter<T> parameter) {
    return Optional.ofNullable((T) values.get(parameter.name()));
  }

  /** The catalogue that the provider came from, for one that uses others by name. */
  public Catalogue catalogue() {
    return catalogue;
  }
}
