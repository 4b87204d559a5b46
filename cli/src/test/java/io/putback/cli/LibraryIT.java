package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.formats.TableFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library as another project gets it. */
class LibraryIT {
  @TempDir Path folder;

  @Test
  void theExampleRunsAlikeOnTheModulePathAndTheClassPath() throws IOException {
    Path target = ExampleProject.build("library", folder).resolve("target");
    String path = "example-library.jar" + File.pathSeparator + "dependency";
    String main = "org.example.library.Tour";
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String quick = "-XX:TieredStopAtLevel=1";
    Run modular =
        Command.of(
                java,
                quick,
                "-p",
                path,
                "-m",
                "org.example.library/" + main,
                Command.PENGUINS,
                "modular.csv")
            .in(target)
            .run()
            .succeeded();
    Run plain =
        Command.of(java, quick, "-cp", path + "/*", main, Command.PENGUINS, "plain.csv")
            .in(target)
            .run()
            .succeeded();
    assertEquals(modular.out(), plain.out());
    assertEquals(
        Files.readString(target.resolve("modular.csv")),
        Files.readString(target.resolve("plain.csv")));
    assertEquals(0, TableFile.read(target.resolve("plain.csv")).table().missingCount());

    Map<String, Double> figures =
        plain
            .out()
            .lines()
            .map(line -> line.split(": "))
            .collect(Collectors.toMap(parts -> parts[0], parts -> Double.valueOf(parts[1])));
    assertTrue(figures.get("expected error") < figures.get("error of the mean"), plain.out());
    // The two nearest rows weigh 80 and 92.
    assertEquals(86, figures.get("new weight"));
    // Gentoos average 5,076 g, which is above the bound.
    assertEquals(4500, figures.get("bounded mass"));
    // R's lm gives 49.69 on the complete rows, with a standard error of 1.52.
    assertEquals(49.69, figures.get("slope"), 0.5);
  }

  @Test
  void aLibraryHasSourcesAndJavadocOfItsExportsAlone() throws IOException {
    String stem = "analysis/target/putback-analysis-" + Command.VERSION;
    try (FileSystem sources =
            FileSystems.newFileSystem(Command.ROOT.resolve(stem + "-sources.jar"));
        FileSystem javadoc =
            FileSystems.newFileSystem(Command.ROOT.resolve(stem + "-javadoc.jar"))) {
      assertTrue(Files.exists(sources.getPath("io/putback/analysis/inference/Regression.java")));
      Path packages = javadoc.getPath("io.putback.analysis/io/putback/analysis");
      assertTrue(Files.exists(packages.resolve("inference/Regression.html")));
      assertFalse(Files.exists(packages.resolve("metrics")));
    }
  }
}
