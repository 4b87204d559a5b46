package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Parameter;
import io.putback.api.Provider;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What every provider says about itself. */
final class DeclarationContract {
  private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");

  private DeclarationContract() {}

  static List<Check> checks(
      Provider provider, Catalogue catalogue, String spec, Class<? extends Provider> kind) {
    return List.of(
        new Check(
            "has a plain name and a one-line summary",
            () -> describes(provider.name(), provider.summary())),
        new Check(
            "declares each parameter once, with a summary", () -> declares(provider.parameters())),
        new Check(
            "has defaults that parse",
            () -> {
              catalogue.configure(kind, provider.name());
              catalogue.configure(kind, spec);
            }));
  }

  private static void declares(List<Parameter<?>> parameters) {
    Set<String> names = new HashSet<>();
    for (Parameter<?> parameter : parameters) {
      describes(parameter.name(), parameter.summary());
      assertTrue(names.add(parameter.name()), "'" + parameter.name() + "' is declared twice");
    }
  }

  private static void describes(String name, String summary) {
    assertTrue(
        NAME.matcher(name).matches(),
        "'" + name + "' must be lower-case letters, digits and hyphens");
    assertTrue(
        !summary.isBlank() && summary.lines().count() == 1,
        "'" + name + "' needs a summary of one line");
  }
}
