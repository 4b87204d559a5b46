package io.putback.api;

import java.util.Arrays;
import java.util.Locale;

/** The kinds of provider. */
enum ExtensionPoint {
  METHOD(Imputer.class),
  DISTANCE(Distance.class),
  KERNEL(Kernel.class),
  GENERATOR(Generator.class),
  PATTERN(MissingnessPattern.class),
  METRIC(Metric.class);

  private final Class<? extends Provider> type;

  ExtensionPoint(Class<? extends Provider> type) {
    this.type = type;
  }

  static ExtensionPoint of(Class<? extends Provider> type) {
    return Arrays.stream(values())
        .filter(point -> point.type == type)
        .findAny()
        .orElseThrow(
            () -> new IllegalArgumentException(type.getName() + " is not an extension point."));
  }

  Class<? extends Provider> type() {
    return type;
  }

  /** What users call it. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
