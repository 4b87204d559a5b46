package io.putback.api;

import java.util.List;

/**
 * What every extension has: a name, a summary and declared parameters. A provider is stateless, has
 * a public constructor with no arguments, and is listed in {@code META-INF/services} or in a
 * module's {@code provides}.
 */
public interface Provider {
  /** The name in a spec: lower-case letters, digits and hyphens. */
  String name();

  /** One line for {@code putback list}. */
  String summary();

  /** The parameters that a spec may set. */
  default List<Parameter<?>> parameters() {
    return List.of();
  }
}
