package io.putback.cli.shell;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that every command takes. */
public final class CommonOptions {
  /** Those that a plain command line may have. */
  public static final List<PlainArguments.Form> PLAIN =
      List.of(
          new PlainArguments.Form(List.of("--seed"), Long.class),
          new PlainArguments.Form(List.of("--threads"), Integer.class),
          new PlainArguments.Form(List.of("-q", "--quiet"), Boolean.class));

  @Option(
      names = "--seed",
      paramLabel = "N",
      scope = ScopeType.INHERIT,
      order = 100,
      description = "Seed of all random choices (default: 0).")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      scope = ScopeType.INHERIT,
      order = 101,
      description = "Threads to use (default: all). Results do not depend on it.")
  private @Nullable Integer threads;

  @Option(
      names = "--plugins",
      paramLabel = "DIR_OR_JAR",
      scope = ScopeType.INHERIT,
      order = 102,
      description = "Load more methods and other providers. Repeatable.")
  private List<Path> plugins = new ArrayList<>();

  @Option(
      names = {"-q", "--quiet"},
      scope = ScopeType.INHERIT,
      order = 103,
      description = "Print no summary or progress. Warnings still show.")
  private boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      scope = ScopeType.INHERIT,
      order = 104,
      description = "Print what was chosen from the data, and stack traces.")
  private boolean verbose;

  @SuppressWarnings("unused") // Picocli acts on it.
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 105,
      description = "Show this help.")
  private boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = ScopeType.INHERIT,
      order = 106,
      description = "Show the version.")
  private boolean version;

  /** Takes the values of the {@link #PLAIN} options. */
  public void take(PlainArguments arguments) {
    seed = arguments.value("--seed", Long.class);
    threads = arguments.value("--threads", Integer.class);
    quiet = arguments.values().containsKey("-q");
  }

  public List<Path> plugins() {
    return List.copyOf(plugins);
  }

  public boolean quiet() {
    return quiet;
  }

  public boolean verbose() {
    return verbose;
  }

  public boolean version() {
    return version;
  }

  /** Whether a seed was typed, for a command that has another source of one. */
  public boolean seeded() {
    return seed != null;
  }

  public Context context() {
    Context context = Context.seeded(seed == null ? 0 : seed);
    return threads == null ? context : context.withThreads(threads);
  }

  public Catalogue catalogue() {
    List<Path> jars = new ArrayList<>(plugins);
    // The packaged launcher names its own folder of plugins.
    Optional.ofNullable(System.getProperty("putback.plugins"))
        .map(Path::of)
        .filter(Files::isDirectory)
        .ifPresent(jars::add);
    return jars.isEmpty() ? Catalogue.load() : Catalogue.load().withPlugins(jars);
  }
}
