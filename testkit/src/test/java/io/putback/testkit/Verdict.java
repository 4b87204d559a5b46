package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.Provider;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;

/** Runs the contract on one provider. */
final class Verdict {
  private Verdict() {}

  /** The promises that the provider breaks. */
  static List<String> broken(Provider provider) {
    ProviderContract contract =
        new ProviderContract() {
          @Override
          protected Catalogue catalogue() {
            return Catalogue.load().with(provider);
          }
        };
    List<String> broken = new ArrayList<>();
    for (DynamicTest test : contract.keepsItsContract().toList()) {
      try {
        test.getExecutable().execute();
      } catch (Throwable failure) {
        assertTrue(failure.getMessage().contains(test.getDisplayName()));
        broken.add(test.getDisplayName().substring(provider.name().length() + 1));
      }
    }
    return broken;
  }

  static void assertBreaks(String promise, Provider provider) {
    List<String> broken = broken(provider);
    assertTrue(broken.contains(promise), "broke only " + broken);
  }

  /** A provider's declarations, for tests that are about something else. */
  interface Named extends Provider {
    @Override
    default String name() {
      return "subject";
    }

    @Override
    default String summary() {
      return "the provider under test";
    }
  }
}
