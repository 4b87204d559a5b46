package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher of this checkout, just after Maven has built it. */
class LauncherIT {
  @TempDir Path folder;

  @Test
  void itFillsAFileFromAnyDirectoryWithNoRebuildAndNoStrayWarning() throws IOException {
    Path here = Files.createDirectory(folder.resolve("my data"));
    Files.copy(Command.PENGUINS, here.resolve("the birds.csv"));
    Run run =
        Command.putback("impute", "the birds.csv", "-o", "filled birds.csv", "--quiet")
            .in(here)
            .run();
    assertEquals(new Run(0, "", ""), run);
    List<String> lines = Files.readAllLines(here.resolve("filled birds.csv"));
    assertEquals(345, lines.size());
    assertTrue(
        lines.stream()
            .flatMap(line -> Stream.of(line.split(",", -1)))
            .noneMatch(Set.of("", "NA")::contains));
  }

  @Test
  void itRunsThroughAChainOfLinks() throws IOException {
    Files.createSymbolicLink(folder.resolve("first"), Command.ROOT.resolve("putback"));
    Path second =
        Files.createSymbolicLink(
            Files.createDirectory(folder.resolve("bin")).resolve("second"), Path.of("../first"));
    assertTrue(Command.of(second, "--version").run().succeeded().out().contains(Command.VERSION));
  }

  @Test
  void accentsSurviveAnAsciiOrAbsentLocale() throws IOException {
    // The names are in a script, so that this JVM's own locale plays no part.
    Path script =
        Files.writeString(
            folder.resolve("run.sh"),
            """
        printf 'größe,ort\\n1,Köln\\n2,Köln\\n3,\\n' > données.csv
        "$1" impute données.csv -o résultat.csv -m mean --quiet && cat résultat.csv && rm données.csv résultat.csv
        "$1" impute égaré.csv
        """);
    for (String locale : List.of("C", "xx_XX.UTF-8")) {
      Run run =
          Command.of("sh", script, Command.ROOT.resolve("putback"))
              .in(folder)
              .with("LC_ALL", "")
              .with("LC_CTYPE", "")
              .with("LANG", locale)
              .run();
      assertEquals("größe,ort\n1,Köln\n2,Köln\n3,Köln\n", run.out());
      run.failed(1, "égaré.csv");
    }
  }

  @Test
  void optionsOverrideTheCollectorAndTheHeapAndTheJvmKeepsOffStandardOutput() {
    assertTrue(flags("").err().contains("-XX:+UseParallelGC"));
    Run run = flags("-XX:+UseSerialGC\n -Xmx64m -XX:MaxRAMPercentage=5");
    assertTrue(run.err().contains("-XX:MaxHeapSize=67108864"), run.err());
    assertTrue(run.err().contains("-XX:MaxRAMPercentage=5.0"), run.err());
    assertFalse(run.err().contains("Parallel"));
    assertFalse(run.out().contains("-XX"));
  }

  private static Run flags(String options) {
    return Command.putback("--version")
        .with("PUTBACK_OPTS", "-XX:+PrintCommandLineFlags " + options)
        .run()
        .succeeded();
  }

  @Test
  void classesComeFromTheArchiveWhichIsIgnoredIfItDoesNotSuitTheJvm() {
    Run plain = Command.putback("--version").run();
    assertEquals(
        plain,
        Command.putback("--version").with("PUTBACK_OPTS", "-XX:ObjectAlignmentInBytes=16").run());
    assumeTrue(
        System.getProperty("java.vm.info").contains("sharing"),
        "This JDK has no base archive to build on.");
    Run logged = Command.putback("--version").with("PUTBACK_OPTS", "-Xlog:class+load").run();
    assertTrue(logged.out().contains("io.putback.cli.Main source: shared objects file"));
  }

  @Test
  void missingJavaGetsASentence() {
    Command.putback("--version")
        .with("JAVA_HOME", folder)
        .run()
        .failed(1, "JAVA_HOME", folder.toString());
  }
}
