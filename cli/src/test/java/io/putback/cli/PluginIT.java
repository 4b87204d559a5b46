package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Builds the example plugin as a third party would, and runs it through the launcher. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PluginIT {
  private static final String SERVICES = "META-INF/services/io.putback.api.";

  private Path folder;
  private Path project;

  @BeforeAll
  void buildPlugin(@TempDir Path temporary) throws IOException {
    folder = temporary;
    project = ExampleProject.build("plugin", folder);
    variant("modular.jar", SERVICES + "Imputer", SERVICES + "Distance");
    variant("plain.jar", "module-info.class");
  }

  private Path variant(String name, String... without) throws IOException {
    Path jar = Files.copy(project.resolve("target/example-plugin.jar"), folder.resolve(name));
    try (FileSystem files = FileSystems.newFileSystem(jar)) {
      for (String entry : without) {
        Files.delete(files.getPath(entry));
      }
    }
    return jar;
  }

  @Test
  void itsBuildRanTheContractTests() throws IOException {
    String report =
        Files.readString(
            project.resolve("target/surefire-reports/org.example.plugin.PluginTest.txt"));
    assertTrue(
        Pattern.compile("Tests run: \\d\\d+, Failures: 0, Errors: 0").matcher(report).find(),
        report);
  }

  @ParameterizedTest
  @ValueSource(strings = {"modular.jar", "plain.jar", "project/target"})
  void itsImputerAndDistanceFillATable(String plugin) throws IOException {
    Files.writeString(folder.resolve("outlier.csv"), "x,y\n1,1\n2,1\n4,2\n1000,2\n,1\n");
    assertEquals("3,1", lastLine(plugin, "outlier.csv", "trimmed-mean:trim=0.25"));
    // From (0, 0), the row (3, 3) is the nearer by the largest gap and the farther by Euclid.
    Files.writeString(folder.resolve("corner.csv"), "x,y,z\n3,3,10\n4,0,20\n9,9,30\n0,0,\n");
    assertEquals("0,0,10", lastLine(plugin, "corner.csv", "knn:k=1,scale=none,distance=chebyshev"));
  }

  private String lastLine(String plugin, String table, String method) {
    String out =
        Command.putback("impute", table, "--plugins", plugin, "-m", method, "--no-assess")
            .in(folder)
            .run()
            .succeeded()
            .out();
    return out.lines().reduce((earlier, later) -> later).orElseThrow();
  }

  @Test
  void itTakesPartInAStudyBesideTheBuiltIns() throws IOException {
    JsonNode results =
        Command.putback(
                "experiment",
                "--plugins",
                "modular.jar",
                "--generator",
                "rank-one:noise=0.1",
                "--pattern",
                "random:rate=0.1",
                "-m",
                "trimmed-mean",
                "-m",
                "imls:factors=1,scale=none",
                "--metric",
                "ie",
                "--replicates",
                4,
                "--json")
            .in(folder)
            .run()
            .json()
            .get("results");
    assertEquals(
        List.of("trimmed-mean", "imls:factors=1,scale=none"), results.findValuesAsText("method"));
    // The columns have mean zero, so any average misses by about 100%; noise alone is 3%.
    assertEquals(100, results.at("/0/mean").asDouble(), 10);
    assertEquals(4, results.at("/1/mean").asDouble(), 2);
  }

  @Test
  void aNameThatIsTakenNamesBothJars() {
    Command.putback("list", "--plugins", "modular.jar", "--plugins", "plain.jar")
        .in(folder)
        .run()
        .failed(1, "'trimmed-mean'", "modular.jar", "plain.jar");
  }

  @Test
  void aBrokenJarIsNamed() throws IOException {
    Path gutted = variant("gutted.jar", "org/example/plugin/Chebyshev.class");
    Path cut =
        Files.write(folder.resolve("cut.jar"), Arrays.copyOf(Files.readAllBytes(gutted), 500));
    Command.putback("list", "--plugins", gutted)
        .run()
        .failed(1, "gutted.jar is broken", "Chebyshev");
    Command.putback("list", "--plugins", cut).run().failed(1, "cut.jar is broken");
  }
}
