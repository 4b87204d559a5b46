package io.putback.methods.lowrank;

import io.putback.api.Parameter;
import io.putback.api.Settings;

/** When the search for a factor ends. The defaults are Wasito's. */
record StoppingRule(double tolerance, int iterations) {
  static final Parameter<Double> TOLERANCE =
      Parameter.number("tolerance", "the relative change at which a factor has settled", 1e-15, 1)
          .withDefault("0.0001");
  static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", "the most steps for one factor", 1, Integer.MAX_VALUE)
          .withDefault("800");

  static StoppingRule of(Settings settings) {
    return new StoppingRule(settings.get(TOLERANCE), settings.get(ITERATIONS));
  }
}
