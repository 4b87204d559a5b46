package io.putback.api;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * Loads providers from jars. It reads each jar's declarations itself, because {@code ServiceLoader}
 * misses a provider that is only in {@code module-info}, and cannot say which jar is at fault.
 */
final class PluginJars {
  record Found(ExtensionPoint point, Provider provider, Path jar) {}

  private PluginJars() {}

  static List<Found> load(List<Path> jarsOrFolders) {
    Map<Path, Path> jars = new LinkedHashMap<>();
    List<URL> urls = new ArrayList<>();
    for (Path given : jarsOrFolders) {
      try {
        for (Path jar : jarsIn(given)) {
          jars.putIfAbsent(jar.toRealPath(), jar);
          urls.add(jar.toUri().toURL());
        }
      } catch (IOException e) {
        throw new DataException(
            "Cannot read the plugin " + given + ": it does not exist or is not readable.", e);
      }
    }
    // One loader for all, so that a plugin finds its libraries beside it. Providers keep it open.
    ClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), Provider.class.getClassLoader());
    List<Found> found = new ArrayList<>();
    for (Path jar : jars.values()) {
      found.addAll(providersIn(jar, loader));
    }
    if (found.isEmpty() && !jars.isEmpty()) {
      throw new DataException(
          "No putback provider is declared in "
              + jars.values().stream().map(Path::toString).collect(Collectors.joining(", "))
              + "; list it in META-INF/services or in module-info.");
    }
    return found;
  }

  private static List<Path> jarsIn(Path given) throws IOException {
    if (!Files.isDirectory(given)) {
      return List.of(given);
    }
    try (Stream<Path> files = Files.list(given)) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }

  private static List<Found> providersIn(Path jar, ClassLoader loader) {
    List<Found> found = new ArrayList<>();
    try (JarFile file = new JarFile(jar.toFile(), true, ZipFile.OPEN_READ, Runtime.version())) {
      for (ExtensionPoint point : ExtensionPoint.values()) {
        for (String className : declared(file, point.type().getName())) {
          Provider provider = point.type().cast(create(Class.forName(className, true, loader)));
          if (provider.name().isBlank()) {
            throw new IllegalArgumentException(className + " has no name");
          }
          // Faulty declarations must surface here, while the jar can still be named.
          Objects.requireNonNull(provider.summary(), className + " has no summary");
          provider.parameters().forEach(Objects::requireNonNull);
          found.add(new Found(point, provider, jar));
        }
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
      throw new DataException(
          "The plugin "
              + jar
              + " is broken ("
              + (e.getCause() == null ? e : e.getCause())
              + "); rebuild or remove it.",
          e);
    }
    return found;
  }

  private static Object create(Class<?> type) throws ReflectiveOperationException {
    try {
      return type.getMethod("provider").invoke(null);
    } catch (NoSuchMethodException noFactory) {
      return type.getConstructor().newInstance();
    }
  }

  private static Set<String> declared(JarFile file, String service) throws IOException {
    Set<String> classNames = new LinkedHashSet<>();
    JarEntry list = file.getJarEntry("META-INF/services/" + service);
    if (list != null) {
      try (InputStream in = file.getInputStream(list)) {
        new String(in.readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .map(line -> line.replaceFirst("#.*", "").strip())
            .filter(line -> !line.isEmpty())
            .forEach(classNames::add);
      }
    }
    JarEntry module = file.getJarEntry("module-info.class");
    if (module != null) {
      try (InputStream in = file.getInputStream(module)) {
        ModuleDescriptor.read(in).provides().stream()
            .filter(provides -> provides.service().equals(service))
            .forEach(provides -> classNames.addAll(provides.providers()));
      }
    }
    return classNames;
  }
}
