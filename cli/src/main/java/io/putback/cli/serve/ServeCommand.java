package io.putback.cli.serve;

import io.putback.api.OptionException;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.RecipeOptions;
import io.putback.web.PageServer;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback serve}. */
@Command(
    name = "serve",
    description = "Open a private page in the browser, to explore, fill and evaluate a table.")
public final class ServeCommand implements Callable<Integer>, RecipeOptions.Taker {
  @ParentCommand private Invocation main;

  @Parameters(arity = "0..1", paramLabel = "IN", description = "A table to open at once.")
  private @Nullable Path in;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on 127.0.0.1 (default: 0, which takes a free one).")
  private int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  private boolean noBrowser;

  @Override
  public Stream<Setting<?>> settings() {
    return PageServer.settings().stream().filter(setting -> !FileSettings.all().contains(setting));
  }

  @Override
  public Integer call() {
    if (port < 0 || port > 65_535) {
      throw new OptionException("--port must be from 0 to 65535, not " + port + ".");
    }
    // Settings may name the columns of IN, which another file need not have.
    Recipe usual = in == null ? main.typed() : Recipe.defaults();
    List<String> plugins =
        main.options().plugins().stream()
            .flatMap(path -> Stream.of("--plugins", path.toString()))
            .toList();
    PageServer.Setup setup =
        new PageServer.Setup(
            main.catalogue(),
            main.context().withSeed(0),
            usual,
            plugins,
            PageServer.Setup.usualUploadLimit());
    try (PageServer server = new PageServer(port, setup)) {
      if (in != null) {
        server.open(in, main.typed());
      }
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      main.terminal().print(server.address() + "\n");
      main.terminal().say("The page is open to this address alone. Ctrl-C stops it.\n");
      if (!noBrowser) {
        browse(server.entrance());
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  /** The system's own opener is used, since java.desktop is missing from headless runtimes. */
  private void browse(String address) {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    List<String> command =
        system.startsWith("windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
            : List.of(system.startsWith("mac") ? "open" : "xdg-open", address);
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      main.context().warn("No browser could be started; open the address yourself.");
    }
  }
}
