package io.putback.api;

import static io.putback.api.Fixtures.assertSays;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The classes named here are on the tests' class path; the cli's tests load ones that are not. */
class PluginJarsTest {
  @TempDir Path folder;

  public static class Sound implements Kernel {
    @Override
    public String name() {
      return "sound";
    }

    @Override
    public String summary() {
      return "sound";
    }

    @Override
    public DoubleUnaryOperator shape(Settings settings) {
      return distance -> 1;
    }
  }

  public static final class Factory {
    public static Kernel provider() {
      return new Fixtures.Flat("made");
    }
  }

  public static final class Throwing extends Sound {
    public Throwing() {
      throw new IllegalStateException("no licence");
    }
  }

  public static final class Undeclared extends Sound {
    @Override
    public List<Parameter<?>> parameters() {
      throw new IllegalStateException("no parameters");
    }
  }

  private Path jar(String name, String kernels) throws IOException {
    Path jar = folder.resolve(name);
    try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Kernel.class.getName()));
      out.write(kernels.getBytes(StandardCharsets.UTF_8));
    }
    return jar;
  }

  private static List<String> kernels(Path... plugins) {
    return Catalogue.load().withPlugins(List.of(plugins)).all(Kernel.class).stream()
        .map(Provider::name)
        .toList();
  }

  @Test
  void aFolderGivesItsJarsOnceEachWithCommentsLibrariesAndFactories() throws IOException {
    Path first = jar("a b.jar", "# kernels\r\n\r\n " + Sound.class.getName() + " # ours\r\n");
    jar("factory.jar", Factory.class.getName());
    jar("library.jar", "");
    Files.writeString(folder.resolve("notes.txt"), "not a jar");
    assertEquals(List.of("made", "sound"), kernels(folder, first));
  }

  @Test
  void aNameInTwoJarsNamesBoth() throws IOException {
    jar("one.jar", Sound.class.getName());
    jar("two.jar", Sound.class.getName());
    assertSays(DataException.class, () -> kernels(folder), "kernel 'sound'", "one.jar", "two.jar");
  }

  @Test
  void aFaultyProviderNamesItsJarAndTheCause() throws IOException {
    Map<String, String> causes =
        Map.of(
            "no.Such",
            "no.Such",
            "java.lang.String",
            "Cannot cast",
            Throwing.class.getName(),
            "no licence",
            Undeclared.class.getName(),
            "no parameters");
    for (var cause : causes.entrySet()) {
      Path jar = jar("faulty.jar", cause.getKey());
      assertSays(DataException.class, () -> kernels(jar), "faulty.jar is broken", cause.getValue());
    }
  }

  @Test
  void aJarThatIsAbsentCorruptOrEmptyIsNamed() throws IOException {
    Path corrupt = Files.writeString(folder.resolve("corrupt.jar"), "not a zip");
    Path empty = jar("empty.jar", "");
    assertSays(
        DataException.class,
        () -> kernels(folder.resolve("absent.jar")),
        "absent.jar",
        "does not exist");
    assertSays(DataException.class, () -> kernels(corrupt), "corrupt.jar is broken");
    assertSays(DataException.class, () -> kernels(empty), "empty.jar", "META-INF/services");
  }
}
