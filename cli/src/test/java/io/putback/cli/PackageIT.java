package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Table;
import io.putback.formats.TableFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PackageIT {
  private static final String NAME = "putback-" + Command.VERSION;

  private Path folder;
  private Path home;

  @BeforeAll
  void unpack(@TempDir Path temporary) throws IOException {
    folder = temporary;
    Path place = Files.createDirectory(folder.resolve("my programs"));
    Command.of("tar", "-xzf", Command.BUILT.resolve(NAME + ".tar.gz"), "-C", place)
        .run()
        .succeeded();
    home = place.resolve(NAME);
  }

  @Test
  void itFillsAFileThroughALink() throws IOException {
    Path link =
        Files.createSymbolicLink(
            folder.resolve("putback"), folder.relativize(home.resolve("bin/putback")));
    Run run =
        Command.of(
                link,
                "impute",
                home.resolve("examples/penguins.csv"),
                "-o",
                "the birds.csv",
                "--quiet")
            .in(folder)
            .run();
    assertEquals(new Run(0, "", ""), run);
    Table filled = TableFile.read(folder.resolve("the birds.csv")).table();
    assertEquals(344, filled.rowCount());
    assertEquals(0, filled.missingCount());
  }

  @Test
  void itLooksInItsFolderOfPlugins() throws IOException {
    Path jar = Files.writeString(home.resolve("plugins/mine.jar"), "not a jar");
    Run run =
        Command.of(home.resolve("bin/putback"), "list").with("PUTBACK_OPTS", "-Xshare:auto").run();
    Files.delete(jar);
    run.failed(1, "mine.jar is broken");
  }

  @Test
  void bashCompletesCommandsAndFlags() {
    assertEquals("experiment", complete("exp"));
    assertEquals("--no-rounding", complete("impute --no-r"));
  }

  private String complete(String typed) {
    String script =
        """
        . completion/putback.bash
        COMP_LINE="putback $1"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_putback; echo "${COMPREPLY[@]}"
        """;
    return Command.of("bash", "-c", script, "bash", typed).in(home).run().out().strip();
  }

  @Test
  void theNoticeNamesEveryLibraryAndTheTextOfItsLicence() throws IOException {
    Set<String> named = new TreeSet<>();
    for (String line : Files.readAllLines(home.resolve("NOTICE"))) {
      Matcher entry = Pattern.compile("  (\\S.*?) {2,}(.*)").matcher(line);
      if (entry.matches()) {
        named.addAll(List.of(entry.group(1).split(", ")));
        for (String text : entry.group(2).split(", ")) {
          assertTrue(text.equals("public domain") || Files.exists(home.resolve(text)), line);
        }
      }
    }
    assertEquals(
        named,
        files().stream()
            .filter(file -> file.matches("lib/(?!putback-).*\\.jar"))
            .map(file -> file.replaceAll("^lib/|-\\d.*", ""))
            .collect(Collectors.toCollection(TreeSet::new)),
        "NOTICE beside lib/");
  }

  @Test
  void theZipHasTheSameFiles() throws IOException {
    try (ZipFile zip = new ZipFile(Command.BUILT.resolve(NAME + ".zip").toFile())) {
      assertEquals(
          files(),
          zip.stream()
              .filter(entry -> !entry.isDirectory())
              .map(ZipEntry::getName)
              .map(name -> name.substring(NAME.length() + 1))
              .sorted()
              .toList());
    }
    assertTrue(Files.readString(home.resolve("bin/putback.cmd")).startsWith("@echo off\r\n"));
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> home.relativize(file).toString())
          .filter(file -> !file.endsWith(".jsa") && !file.endsWith(".aot"))
          .sorted()
          .toList();
    }
  }
}
