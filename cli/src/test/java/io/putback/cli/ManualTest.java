package io.putback.cli;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.putback.api.Catalogue;
import io.putback.api.DataException;
import io.putback.api.Imputer;
import io.putback.api.Provider;
import io.putback.cli.describe.ListCommand;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What can be checked in the manual without running it. {@link ManualIT} runs it. */
class ManualTest {
  private static final Catalogue CATALOGUE = Catalogue.load();

  @ParameterizedTest
  @MethodSource("io.putback.cli.Page#all")
  void linksLeadSomewhere(Page page) {
    assertEquals(
        List.of(),
        page.find("]\\((?!\\w+:)([^) ]+)\\)").stream().filter(link -> !leads(page, link)).toList(),
        page + " has broken links");
  }

  private static boolean leads(Page page, String link) {
    String[] parts = link.split("#", 2);
    Path here = Command.ROOT.resolve(page.name());
    Path target = parts[0].isEmpty() ? here : here.resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1
            || Page.read(target.toString()).find("^#+ (.*)").stream()
                .map(
                    heading ->
                        heading
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("(?U)[^\\w -]", "")
                            .replace(' ', '-'))
                .anyMatch(parts[1]::equals));
  }

  @ParameterizedTest
  @MethodSource("io.putback.cli.Page#all")
  void noCommandEscapesTheTests(Page page) {
    List<String> stray = new ArrayList<>(page.find("^ {4,}((?:\\./)?putback .*)"));
    page.blocks().stream()
        .filter(block -> !block.language().matches("sh|text"))
        .forEach(block -> stray.addAll(block.commands()));
    assertEquals(List.of(), stray, page + " has commands outside an sh block");
  }

  @ParameterizedTest
  @MethodSource("io.putback.cli.Page#all")
  void commandsHaveRealOptionsAndSpecs(Page page) {
    assertAll(
        page.blocks("sh").stream()
            .flatMap(block -> block.commands().stream())
            .map(command -> () -> assertDoesNotThrow(() -> check(command), page + ": " + command)));
  }

  @Test
  void aWrongCommandWouldBeNoticed() {
    for (String wrong :
        List.of(
            "impute a.csv --no-such-flag",
            "impute a.csv -m 'knn:k=many' > b.csv",
            "generate mean",
            "experiment --pattern 'random:rate={0.1,7}'",
            "experiment examples/absent.toml")) {
      assertThrows(RuntimeException.class, () -> check("./putback " + wrong), wrong);
    }
  }

  private static void check(String command) {
    List<String> arguments = Page.arguments(command);
    for (String argument : arguments) {
      if (argument.startsWith("examples/")
          && !argument.contains("/target/")
          && !Files.exists(Command.ROOT.resolve(argument))) {
        throw new DataException("There is no " + argument);
      }
    }
    ParseResult parsed = Main.grammar().parseArgs(arguments.toArray(String[]::new));
    // A plugin's providers are not in this catalogue.
    if (parsed.hasSubcommand() && !arguments.contains("--plugins")) {
      for (ArgSpec given : parsed.subcommand().matchedArgs()) {
        if (given.paramLabel().equals("SPEC")) {
          given.originalStringValues().forEach(spec -> configure(kind(given), spec));
        }
      }
    }
  }

  private static Class<? extends Provider> kind(ArgSpec given) {
    String word =
        given instanceof OptionSpec option ? option.longestName().substring(2) : "generator";
    return ListCommand.kinds().getOrDefault(word + "s", Imputer.class);
  }

  private static void configure(Class<? extends Provider> kind, String spec) {
    Matcher braces = Pattern.compile("(.*)\\{(.*?)}(.*)").matcher(spec);
    if (braces.matches()) {
      for (String value : braces.group(2).split(",")) {
        configure(kind, braces.group(1) + value + braces.group(3));
      }
    } else {
      CATALOGUE.configure(kind, spec);
    }
  }

  @Test
  void theLibraryPageQuotesTheExample() {
    Map.of("java", "src/main/java/org/example/library/Tour.java", "xml", "pom.xml")
        .forEach(
            (language, file) -> {
              String source = Page.read("examples/library/" + file).text().replaceAll("\\s", "");
              List<Page.Block> snippets = Page.read("docs/library.md").blocks(language);
              assertFalse(snippets.isEmpty());
              for (Page.Block snippet : snippets) {
                assertTrue(
                    source.contains(snippet.code().replaceAll("\\s", "")),
                    file + " does not have:\n" + snippet.code());
              }
            });
  }
}
