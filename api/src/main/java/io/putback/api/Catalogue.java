package io.putback.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** An immutable set of providers, looked up by spec. */
public final class Catalogue {
  private final List<Entry> entries;

  private record Entry(ExtensionPoint point, Provider provider, String origin) {}

  private Catalogue(List<Entry> entries) {
    this.entries =
        entries.stream().sorted(Comparator.comparing(entry -> entry.provider.name())).toList();
    Map<List<Object>, Entry> seen = new HashMap<>();
    for (Entry entry : entries) {
      Entry first = seen.put(List.of(entry.point, entry.provider.name()), entry);
      if (first != null) {
        throw new DataException(
            "The "
                + entry.point.word()
                + " '"
                + entry.provider.name()
                + "' in "
                + entry.origin
                + " has the same name as one in "
                + first.origin
                + "; rename or remove one of them.");
      }
    }
  }

  /** A catalogue with no provider, to be built up by {@link #with}. */
  public static Catalogue empty() {
    return new Catalogue(List.of());
  }

  /** The providers on the module path and the class path. */
  public static Catalogue load() {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return load(loader == null ? Catalogue.class.getClassLoader() : loader);
  }

  /** The providers that a class loader sees. */
  public static Catalogue load(ClassLoader loader) {
    List<Entry> entries = new ArrayList<>();
    for (ExtensionPoint point : ExtensionPoint.values()) {
      for (Provider provider : ServiceLoader.load(point.type(), loader)) {
        entries.add(new Entry(point, provider, provider.getClass().getName()));
      }
    }
    return new Catalogue(entries);
  }

  /**
   * This catalogue with one more provider.
   *
   * @throws DataException if its name is in use
   * @throws IllegalArgumentException if it implements no extension point
   */
  public Catalogue with(Provider provider) {
    List<Entry> all = new ArrayList<>(entries);
    for (ExtensionPoint point : ExtensionPoint.values()) {
      if (point.type().isInstance(provider)) {
        all.add(new Entry(point, provider, provider.getClass().getName()));
      }
    }
    if (all.size() == entries.size()) {
      throw new IllegalArgumentException(
          provider.getClass().getName()
              + " implements no extension point, such as Imputer or Metric.");
    }
    return new Catalogue(all);
  }

  /**
   * This catalogue with the providers in some jars, or folders of jars, modular or plain.
   *
   * @throws DataException naming the jar, if one is broken or takes a name that is in use
   */
  public Catalogue withPlugins(List<Path> jarsOrFolders) {
    List<Entry> all = new ArrayList<>(entries);
    for (PluginJars.Found found : PluginJars.load(jarsOrFolders)) {
      all.add(new Entry(found.point(), found.provider(), found.jar().toString()));
    }
    return new Catalogue(all);
  }

  /** Every provider of one extension point, by name. */
  public <P extends Provider> List<P> all(Class<P> kind) {
    return entries.stream()
        .filter(entry -> entry.point.type() == kind)
        .map(entry -> kind.cast(entry.provider))
        .toList();
  }

  /**
   * The provider that a spec names, with its settings. A spec is {@code name} or {@code
   * name:key=value,key=value}.
   *
   * @throws OptionException if the name, a key or a value is wrong
   */
  public <P extends Provider> Configured<P> configure(Class<P> kind, String spec) {
    Spec parsed = Spec.parse(spec);
    List<P> providers = all(kind);
    for (P provider : providers) {
      if (provider.name().equals(parsed.name())) {
        return new Configured<>(spec, provider, new Settings(provider, parsed.values(), this));
      }
    }
    throw OptionException.unknown(
        ExtensionPoint.of(kind).word(),
        parsed.name(),
        providers.stream().map(Provider::name).toList());
  }

  /**
   * The imputer that a spec names, ready for any table.
   *
   * @throws OptionException if the name, a key or a value is wrong
   */
  public Method method(String spec) {
    return new CatalogueMethod(configure(Imputer.class, spec));
  }
}
