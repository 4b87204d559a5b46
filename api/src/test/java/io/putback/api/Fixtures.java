package io.putback.api;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** Providers and assertions that several tests share. */
final class Fixtures {
  static final double HOLE = Double.NaN;

  private Fixtures() {}

  static Context context() {
    return Context.seeded(0).withThreads(1).silent();
  }

  static void assertSays(Class<? extends RuntimeException> type, Runnable action, String... words) {
    String message = assertThrows(type, action::run).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), "no '" + word + "' in: " + message);
    }
  }

  record Stub(String name, Set<Ability> abilities, List<Parameter<?>> parameters, Method method)
      implements Imputer {
    Stub(String name, Parameter<?>... parameters) {
      this(
          name,
          Set.of(),
          List.of(parameters),
          (training, context) -> (table, other) -> Fills.of(table).build());
    }

    @Override
    public String summary() {
      return "a stub";
    }

    @Override
    public FittedImputer fit(Table training, Settings settings, Context context) {
      return method.fit(training, context);
    }

    @Override
    public FittedImputer refine(
        Table training, FittedImputer start, Settings settings, Context context) {
      return start;
    }
  }

  record Flat(String name) implements Kernel {
    @Override
    public String summary() {
      return "flat";
    }

    @Override
    public DoubleUnaryOperator shape(Settings settings) {
      return distance -> 1;
    }
  }
}
