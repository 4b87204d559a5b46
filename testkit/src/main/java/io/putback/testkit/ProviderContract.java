package io.putback.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;

import io.putback.api.Catalogue;
import io.putback.api.Distance;
import io.putback.api.Generator;
import io.putback.api.Imputer;
import io.putback.api.Kernel;
import io.putback.api.Metric;
import io.putback.api.MissingnessPattern;
import io.putback.api.OptionException;
import io.putback.api.Provider;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The tests that every provider must pass. Extend it in the package of your providers:
 *
 * <pre>{@code class ContractTest extends ProviderContract {}}</pre>
 *
 * <p>That tests every registered imputer, distance, kernel, generator, pattern and metric in that
 * package or below it, with its default settings.
 */
public abstract class ProviderContract {
  private static final List<Class<? extends Provider>> KINDS =
      List.of(
          Imputer.class,
          Distance.class,
          Kernel.class,
          Generator.class,
          MissingnessPattern.class,
          Metric.class);

  /** For a subclass, which JUnit makes. */
  protected ProviderContract() {}

  /** Where providers are looked up: by default, all that are registered. */
  protected Catalogue catalogue() {
    return Catalogue.load();
  }

  /** The specs to test: by default, the name of each provider in this class's package or below. */
  protected List<String> specs() {
    String prefix = getClass().getPackageName() + ".";
    return providers(catalogue())
        .filter(provider -> provider.getClass().getName().startsWith(prefix))
        .map(Provider::name)
        .distinct()
        .toList();
  }

  /** Specs to test as well, such as {@code knn:k=1,distance=gower}. */
  protected List<String> extraSpecs() {
    return List.of();
  }

  /** One test for each spec and each promise of its extension point. */
  @TestFactory
  public final Stream<DynamicTest> keepsItsContract() {
    Catalogue catalogue = catalogue();
    List<String> specs = Stream.concat(specs().stream(), extraSpecs().stream()).toList();
    assertFalse(
        specs.isEmpty(),
        "No provider is registered in "
            + getClass().getPackageName()
            + "; list yours in META-INF/services.");
    return specs.stream()
        .flatMap(spec -> checks(catalogue, spec).stream().map(check -> check.on(spec)));
  }

  private static List<Check> checks(Catalogue catalogue, String spec) {
    String name = spec.split(":", 2)[0].strip();
    List<Provider> named =
        providers(catalogue).filter(provider -> provider.name().equals(name)).distinct().toList();
    if (named.isEmpty()) {
      throw OptionException.unknown(
          "provider", name, providers(catalogue).map(Provider::name).toList());
    }
    List<Check> checks = new ArrayList<>();
    for (Provider provider : named) {
      checks.addAll(DeclarationContract.checks(provider, catalogue, spec, kindOf(provider)));
      if (provider instanceof Imputer imputer) {
        checks.addAll(new ImputerContract(catalogue, spec, imputer.abilities()).checks());
      }
      if (provider instanceof Distance) {
        checks.addAll(new DistanceContract(catalogue, spec).checks());
      }
      if (provider instanceof Kernel) {
        checks.addAll(new KernelContract(catalogue, spec).checks());
      }
      if (provider instanceof Generator) {
        checks.addAll(new GeneratorContract(catalogue, spec).checks());
      }
      if (provider instanceof MissingnessPattern) {
        checks.addAll(new PatternContract(catalogue, spec).checks());
      }
      if (provider instanceof Metric) {
        checks.addAll(new MetricContract(catalogue, spec).checks());
      }
    }
    return checks;
  }

  private static Class<? extends Provider> kindOf(Provider provider) {
    return KINDS.stream().filter(kind -> kind.isInstance(provider)).findFirst().orElseThrow();
  }

  private static Stream<Provider> providers(Catalogue catalogue) {
    return KINDS.stream().flatMap(kind -> catalogue.all(kind).stream());
  }
}
