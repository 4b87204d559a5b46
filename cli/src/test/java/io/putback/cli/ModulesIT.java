package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The product is the same on the module path as on the class path. */
class ModulesIT {
  @Test
  void everyModuleProvidesWhatItsServiceFilesList() throws IOException {
    int providers = 0;
    for (Path jar : Command.jars()) {
      if (jar.getFileName().toString().startsWith("putback-") && !isParquet(jar)) {
        try (FileSystem files = FileSystems.newFileSystem(jar)) {
          Map<String, Set<String>> provided = provided(files);
          assertEquals(provided, listed(files), jar.toString());
          providers += provided.values().stream().mapToInt(Set::size).sum();
        }
      }
    }
    assertTrue(providers > 30, "only " + providers + " providers were found");
  }

  private static Map<String, Set<String>> provided(FileSystem jar) throws IOException {
    try (InputStream in = Files.newInputStream(jar.getPath("module-info.class"))) {
      return ModuleDescriptor.read(in).provides().stream()
          .collect(
              Collectors.toMap(
                  ModuleDescriptor.Provides::service,
                  provides -> new TreeSet<>(provides.providers())));
    }
  }

  private static Map<String, Set<String>> listed(FileSystem jar) throws IOException {
    Map<String, Set<String>> listed = new TreeMap<>();
    try (Stream<Path> files = Files.walk(jar.getPath("META-INF"))) {
      for (Path file :
          files
              .filter(path -> path.startsWith("META-INF/services") && Files.isRegularFile(path))
              .toList()) {
        Set<String> names = new TreeSet<>(Files.readAllLines(file));
        names.removeIf(line -> line.isBlank() || line.startsWith("#"));
        listed.put(file.getFileName().toString(), names);
      }
    }
    return listed;
  }

  @Test
  void theCatalogueIsTheSame() throws IOException {
    assertSameOnBothPaths("list", "--json");
  }

  @Test
  void aTableIsFilledAlike() throws IOException {
    assertSameOnBothPaths("impute", Command.PENGUINS, "--quiet");
  }

  @Test
  void aReportFindsItsTemplates(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("page.html");
    onModulePath("inspect", Command.PENGUINS, "--report", page).succeeded();
    assertTrue(Files.readString(page).contains("Map of the holes"));
  }

  @Test
  void anExperimentIsWired() throws IOException {
    Run run =
        onModulePath(
            "experiment",
            "--generator",
            "rank-one",
            "--pattern",
            "random:rate=0.1",
            "-m",
            "softimpute",
            "--metric",
            "ie",
            "--replicates",
            2,
            "--json",
            "--quiet");
    assertEquals("", run.err());
    assertTrue(run.json().at("/results/0/mean").asDouble(100) < 90, run.out());
  }

  private static void assertSameOnBothPaths(Object... args) throws IOException {
    assertEquals(Command.putback(args).run().succeeded(), onModulePath(args));
  }

  private static Run onModulePath(Object... args) throws IOException {
    Map<Boolean, String> paths =
        Command.jars().stream()
            .collect(
                Collectors.partitioningBy(
                    ModulesIT::isParquet,
                    Collectors.mapping(Path::toString, Collectors.joining(File.pathSeparator))));
    Stream<Object> start =
        Stream.of(
            "--module-path",
            paths.get(false),
            "--class-path",
            paths.get(true),
            "--module",
            "io.putback.cli/io.putback.cli.Main");
    return Command.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            Stream.concat(start, Stream.of(args)).toArray())
        .run();
  }

  /** Parquet's libraries split packages, so they stay on the class path. */
  private static boolean isParquet(Path jar) {
    return jar.getFileName().toString().contains("parquet");
  }

  @Test
  void everyBinaryFormatIsWrittenAndRead(@TempDir Path folder) throws IOException {
    for (String name : List.of("a.parquet", "a.dta", "a.sav")) {
      onModulePath("impute", Command.PENGUINS, "-m", "mean", "-o", folder.resolve(name))
          .succeeded();
      assertEquals(
          344, onModulePath("inspect", folder.resolve(name), "--json").json().get("rows").asInt());
    }
  }
}
