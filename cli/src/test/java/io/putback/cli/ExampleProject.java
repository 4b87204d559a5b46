package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Builds one of the example Maven projects as a third party would. */
final class ExampleProject {
  private ExampleProject() {}

  /** Returns the built copy, which is the folder's {@code project}. */
  static Path build(String name, Path folder) throws IOException {
    Path project = Files.createDirectory(folder.resolve("project"));
    Path example = Command.ROOT.resolve("examples").resolve(name);
    Command.of("cp", "-R", example.resolve("pom.xml"), example.resolve("src"), project)
        .run()
        .succeeded();
    Run build =
        Command.of(
                System.getProperty("putback.maven"),
                "-B",
                "-q",
                "-Dmaven.repo.local=" + repository(folder),
                "package")
            .with(
                "MAVEN_OPTS",
                System.getenv().getOrDefault("MAVEN_OPTS", "") + " -XX:TieredStopAtLevel=1")
            .in(project)
            .run();
    assertEquals(0, build.status(), build.out() + build.err());
    return project;
  }

  /**
   * A view of the user's Maven repository in which putback is this build's, so that nothing is
   * installed there.
   */
  private static Path repository(Path folder) throws IOException {
    Path real = Path.of(System.getProperty("putback.repository"));
    Path view = folder.resolve("repository");
    linkAllBut("io", real, view);
    linkAllBut("putback", real.resolve("io"), view.resolve("io"));
    install("parent", Command.ROOT, view);
    for (String module : Pom.modules()) {
      install(module, Command.ROOT.resolve(module), view);
    }
    return view;
  }

  private static void install(String module, Path source, Path view) throws IOException {
    String name = "putback-" + module + "-" + Command.VERSION;
    Path target =
        Files.createDirectories(
            view.resolve("io/putback/putback-" + module).resolve(Command.VERSION));
    Files.copy(source.resolve("pom.xml"), target.resolve(name + ".pom"));
    Path jar = source.resolve("target/" + name + ".jar");
    if (Files.exists(jar)) {
      Files.copy(jar, target.resolve(name + ".jar"));
    }
  }

  private static void linkAllBut(String name, Path real, Path view) throws IOException {
    Files.createDirectories(view);
    if (Files.isDirectory(real)) {
      try (Stream<Path> entries = Files.list(real)) {
        for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
          Files.createSymbolicLink(view.resolve(entry.getFileName()), entry);
        }
      }
    }
  }
}
