package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A command to run in a process of its own, for the tests that need the built jars. */
final class Command {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  static final Path PENGUINS = ROOT.resolve("examples/penguins.csv");
  static final Path BUILT = ROOT.resolve("cli/target");
  static final String VERSION = System.getProperty("putback.version");

  private final ProcessBuilder builder;

  private Command(List<String> words) {
    builder = new ProcessBuilder(words);
    // The JVM announces the last three on standard error.
    builder
        .environment()
        .keySet()
        .removeAll(
            List.of("PUTBACK_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
  }

  static Command of(Object program, Object... args) {
    return new Command(
        Stream.concat(Stream.of(program), Arrays.stream(args)).map(String::valueOf).toList());
  }

  static Command putback(Object... args) {
    return of(ROOT.resolve("putback"), args);
  }

  /** The command line's own jar, and all that it needs. */
  static List<Path> jars() throws IOException {
    String listed = Files.readString(BUILT.resolve("class-path")).strip();
    return Stream.concat(
            Stream.of("putback-cli-" + VERSION + ".jar"),
            Stream.of(listed.split(File.pathSeparator)))
        .map(BUILT::resolve)
        .toList();
  }

  Command in(Path directory) {
    builder.directory(directory.toFile());
    return this;
  }

  Command with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  Run run() {
    try {
      Path out = Files.createTempFile(BUILT, "out", ".txt");
      Path err = Files.createTempFile(BUILT, "err", ".txt");
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      try {
        process.getOutputStream().close();
        assertTrue(process.waitFor(10, TimeUnit.MINUTES), builder.command() + " did not end");
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
      } finally {
        process.destroyForcibly();
        Files.delete(out);
        Files.delete(err);
      }
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(builder.command().toString(), e);
    }
  }
}
