package io.putback.evaluation.experiment;

import com.google.inject.AbstractModule;
import com.google.inject.Binding;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Named;
import com.google.inject.name.Names;
import com.google.inject.util.Modules;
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
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Binds each provider of a catalogue under its extension point and name, and reads the bindings
 * back once a user's modules have overridden them.
 *
 * <p>Only instances are bound. Guice then generates no bytecode, which it would define through
 * {@code sun.misc.Unsafe}, so recent JVMs have nothing to warn of and no system property is needed.
 */
final class Wiring extends AbstractModule {
  private static final List<Class<? extends Provider>> POINTS =
      List.of(
          Imputer.class,
          Distance.class,
          Kernel.class,
          Generator.class,
          MissingnessPattern.class,
          Metric.class);

  private final Catalogue catalogue;

  record Parts(Catalogue catalogue, MethodSource methods) {}

  private Wiring(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  static Parts wire(Catalogue catalogue, List<Module> overrides) {
    Injector injector =
        Guice.createInjector(Modules.override(new Wiring(catalogue)).with(overrides));
    Catalogue wired = Catalogue.empty();
    // A provider of two extension points is bound twice, but joins the catalogue once.
    Set<List<Object>> seen = new HashSet<>();
    for (Class<? extends Provider> point : POINTS) {
      for (Provider provider : bound(injector, point)) {
        if (seen.add(List.of(provider.getClass(), provider.name()))) {
          wired = wired.with(provider);
        }
      }
    }
    return new Parts(wired, injector.getInstance(MethodSource.class));
  }

  @Override
  protected void configure() {
    POINTS.forEach(this::bindAll);
    bind(MethodSource.class).toInstance((spec, wired) -> wired.method(spec));
  }

  private <P extends Provider> void bindAll(Class<P> point) {
    for (P provider : catalogue.all(point)) {
      bind(point).annotatedWith(Names.named(provider.name())).toInstance(provider);
    }
  }

  private static <P extends Provider> List<P> bound(Injector injector, Class<P> point) {
    List<P> providers = new ArrayList<>();
    for (Binding<P> binding : injector.findBindingsByType(TypeLiteral.get(point))) {
      P provider = binding.getProvider().get();
      if (binding.getKey().getAnnotation() instanceof Named named
          && !named.value().equals(provider.name())) {
        throw new OptionException(
            "The provider bound as '"
                + named.value()
                + "' calls itself '"
                + provider.name()
                + "'; the two names must agree.");
      }
      providers.add(provider);
    }
    return providers;
  }
}
