package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * When the launcher builds. It runs in a skeleton checkout, where a stand-in for Maven copies in
 * the real jars.
 */
class LauncherBuildIT {
  private static final List<String> TOOLS =
      List.of(
          "bash", "cat", "cp", "dirname", "find", "flock", "ln", "locale", "ls", "mkdir", "perl",
          "rm", "sleep", "touch");

  @TempDir Path folder;
  private Path checkout;
  private Path tools;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = Files.createDirectory(folder.resolve("a checkout"));
    Files.copy(
        Command.ROOT.resolve("putback"),
        checkout.resolve("putback"),
        StandardCopyOption.COPY_ATTRIBUTES);
    Path shared = Path.of("cli/src/dist/lib");
    Files.createDirectories(checkout.resolve(shared).getParent());
    Files.createSymbolicLink(checkout.resolve(shared), Command.ROOT.resolve(shared));
    write("pom.xml");
    try (Stream<Path> modules = Files.list(Command.ROOT)) {
      for (Path module : modules.filter(path -> Files.exists(path.resolve("pom.xml"))).toList()) {
        write(module.getFileName() + "/pom.xml");
        write(module.getFileName() + "/src/main/resources/kept");
      }
    }
    tools = Files.createDirectory(folder.resolve("tools"));
    for (String tool : TOOLS) {
      Optional<Path> found =
          Stream.of(System.getenv("PATH").split(":"))
              .map(directory -> Path.of(directory, tool))
              .filter(Files::isExecutable)
              .findFirst();
      if (found.isPresent()) {
        Files.createSymbolicLink(tools.resolve(tool), found.get());
      }
    }
    maven("");
  }

  private void maven(String first) throws IOException {
    Path script =
        Files.writeString(
            tools.resolve("mvn"),
            """
        #!/bin/sh
        echo built >> ../builds
        echo 'noise from Maven'
        %s
        [ -e cli/target/lib ] || ln -s "$BUILT/lib" cli/target/lib
        cp "$BUILT"/putback-cli-*.jar "$BUILT/class-path" cli/target
        """
                .formatted(first));
    assertTrue(script.toFile().setExecutable(true));
  }

  private Path write(String name) throws IOException {
    Path file = checkout.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "");
  }

  private Command launcher() {
    return Command.of(checkout.resolve("putback"), "--version")
        .with("PATH", tools)
        .with("BUILT", Command.BUILT)
        .with("PUTBACK_OPTS", "-Xshare:auto -XX:TieredStopAtLevel=1");
  }

  private void assertBuildsSoFar(int expected) throws IOException {
    assertEquals("putback " + Command.VERSION, launcher().run().succeeded().out().strip());
    assertEquals(expected, Files.readAllLines(folder.resolve("builds")).size());
  }

  @Test
  void itBuildsOnFirstUseAndAfterAChangeToWhatItRuns() throws IOException {
    assertBuildsSoFar(1);
    write("api/src/test/ATest.java");
    write("testkit/src/main/Contract.java");
    assertBuildsSoFar(1);
    write("kernels/src/main/resources/kept");
    assertBuildsSoFar(2);
    write("pom.xml");
    assertBuildsSoFar(3);
    Files.delete(checkout.resolve("cli/target/putback-cli-" + Command.VERSION + ".jar"));
    assertBuildsSoFar(4);
  }

  @Test
  void aDeletedSourceIsRebuiltWithoutItsOldCopy() throws IOException {
    assertBuildsSoFar(1);
    Path kept = write("api/target/classes/kept");
    Path deleted = write("kernels/target/classes/kept");
    Path jar = write("kernels/target/putback-kernels-1.jar");
    Files.delete(checkout.resolve("kernels/src/main/resources/kept"));
    assertBuildsSoFar(2);
    assertEquals(List.of(kept), Stream.of(kept, deleted, jar).filter(Files::exists).toList());
  }

  @Test
  void aFileSavedDuringABuildIsNotMissed() throws IOException {
    maven("sleep 0.1; touch api/pom.xml; sleep 0.1");
    assertBuildsSoFar(1);
    assertBuildsSoFar(2);
  }

  @Test
  void aSourceDatedInTheFutureIsBuiltOnce() throws IOException {
    Files.setLastModifiedTime(
        checkout.resolve("api/pom.xml"), FileTime.from(Instant.now().plusSeconds(3600)));
    assertBuildsSoFar(1);
    assertBuildsSoFar(1);
    write("api/pom.xml");
    assertBuildsSoFar(2);
  }

  @Test
  void aMovedCheckoutRunsWithoutMaven() throws IOException {
    assertBuildsSoFar(1);
    checkout = Files.move(checkout, folder.resolve("elsewhere"));
    Files.delete(tools.resolve("mvn"));
    assertBuildsSoFar(1);
  }

  @Test
  void twoFirstRunsShareOneBuild() throws IOException {
    maven("sleep 1");
    Context.seeded(0).withThreads(2).forEach(2, run -> launcher().run().succeeded());
    assertBuildsSoFar(1);
  }

  @Test
  void aFailedBuildShowsItsLogAndIsTriedAgain() throws IOException {
    maven("exit 1");
    Run run = launcher().run();
    assertEquals(1, run.status());
    assertEquals("", run.out());
    assertTrue(
        run.err().contains("noise from Maven") && run.err().contains("The build failed"),
        run.err());
    maven("");
    assertBuildsSoFar(2);
  }

  @Test
  void missingToolsGetASentence() throws IOException {
    launcher().with("JAVA_HOME", "").run().failed(1, "Java was not found");
    Files.delete(tools.resolve("mvn"));
    launcher().run().failed(1, "Maven is needed");
  }
}
