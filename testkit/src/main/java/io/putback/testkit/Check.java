package io.putback.testkit;

import io.putback.api.Context;
import org.junit.jupiter.api.DynamicTest;

/** One promise, in words, and the code that fails if it is broken. */
record Check(String promise, Runnable body) {
  /** A quiet context with a seed and a number of threads. */
  static Context context(long seed, int threads) {
    return Context.seeded(seed).withThreads(threads).silent();
  }

  DynamicTest on(String spec) {
    String title = spec + " " + promise;
    return DynamicTest.dynamicTest(
        title,
        () -> {
          try {
            body.run();
          } catch (RuntimeException | AssertionError e) {
            // Build tools list dynamic tests by number, so the message has to carry the title.
            StackTraceElement[] trace = e.getStackTrace();
            String reason =
                e instanceof AssertionError || trace.length == 0
                    ? e.getMessage()
                    : e + " at " + trace[0];
            throw new AssertionError("Not true that " + title + ": " + reason, e);
          }
        });
  }
}
