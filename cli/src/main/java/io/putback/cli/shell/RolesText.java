package io.putback.cli.shell;

import io.putback.api.Roles;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Announces a table's time and unit. */
public final class RolesText {
  private RolesText() {}

  /** A sentence on lines of its own; nothing if there is no role. */
  public static String of(Roles roles) {
    if (roles.isEmpty()) {
      return "";
    }
    String named =
        Stream.concat(
                roles.time().map(name -> "the time is '" + name + "'").stream(),
                roles.unit().map(name -> "the unit is '" + name + "'").stream())
            .collect(Collectors.joining(", and "));
    return TextTable.wrap(
        "Rows belong together: "
            + named
            + ". To take them as independent, give --time '' --unit ''.",
        "");
  }
}
