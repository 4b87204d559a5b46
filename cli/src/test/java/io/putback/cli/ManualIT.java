package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each page's putback commands, in order, in a folder that looks like a checkout. */
class ManualIT {
  @TempDir Path folder;

  static List<Page> pages() throws IOException {
    return Page.all().stream().filter(page -> !commands(page).isEmpty()).toList();
  }

  private static List<String> commands(Page page) {
    return page.blocks("sh").stream()
        .filter(Page.Block::run)
        .flatMap(block -> block.commands().stream())
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsSucceed(Page page) throws IOException {
    Files.createSymbolicLink(folder.resolve("putback"), Command.ROOT.resolve("putback"));
    Command.of("cp", "-R", Command.ROOT.resolve("examples"), folder).run().succeeded();
    for (String command : commands(page)) {
      Run run =
          Command.of("bash", "-o", "pipefail", "-c", command)
              .with("PATH", folder + File.pathSeparator + System.getenv("PATH"))
              // Runs this short end before the second compiler pays.
              .with("PUTBACK_OPTS", "-XX:TieredStopAtLevel=1")
              .in(folder)
              .run();
      assertEquals(0, run.status(), page + ": " + command + "\n" + run.err());
    }
  }
}
