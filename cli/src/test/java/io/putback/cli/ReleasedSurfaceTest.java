package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Holds the command line to what the released build offered. */
class ReleasedSurfaceTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/surface.txt");

  @Test
  void nothingThatWasReleasedIsGone(@TempDir Path folder) throws IOException {
    SortedSet<String> today = Surface.of(folder);
    Files.write(Files.createDirectories(Path.of("target")).resolve("surface.txt"), today);
    assertEquals(List.of(), lost("", today), "Scripts rely on these, so put them back");
  }

  @Test
  void aRemovedFlagIsNoticed() throws IOException {
    CommandLine parser = Main.grammar();
    CommandSpec impute = parser.getSubcommands().get("impute").getCommandSpec();
    impute.remove(impute.findOption("--mask"));
    assertEquals(List.of("flag impute --mask VALUE"), lost("flag ", Surface.grammar(parser)));
  }

  private static List<String> lost(String kind, Set<String> today) throws IOException {
    return Files.readAllLines(RELEASED).stream()
        .filter(fact -> fact.startsWith(kind) && !today.contains(fact))
        .toList();
  }
}
