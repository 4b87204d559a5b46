package io.putback.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, by its path from the root. */
record Page(String name, String text) {
  private static final Pattern FENCED =
      Pattern.compile("(?m)^(?:(<!-- not run: .+ -->)\\n+)? *```(\\w*)\\n((?s:.*?))^ *```$");
  private static final Pattern COMMAND =
      Pattern.compile("(?:^|\\| *)(?:\\w+=\\S* +)*(?:\\./)?putback +(.*)");

  /** A fenced block; {@code run} is false under a "not run" comment. */
  record Block(String language, String code, boolean run) {
    /** The lines that call putback, each joined to those that continue it. */
    List<String> commands() {
      return code.replace("\\\n", " ")
          .lines()
          .map(String::strip)
          .filter(line -> COMMAND.matcher(line).find())
          .toList();
    }
  }

  static Page read(String name) {
    try {
      return new Page(name, Files.readString(Command.ROOT.resolve(name)).replace("\r\n", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<Page> all() throws IOException {
    try (Stream<Path> docs = Files.walk(Command.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md"),
              docs.map(path -> Command.ROOT.relativize(path).toString()).sorted())
          .filter(name -> name.endsWith(".md"))
          .map(Page::read)
          .toList();
    }
  }

  /**
   * The arguments in one of a block's commands, unquoted, up to any pipe, redirection or comment.
   */
  static List<String> arguments(String command) {
    return Pattern.compile("(?:'[^']*'|\"[^\"]*\"|\\S)+")
        .matcher(COMMAND.matcher(command).results().findFirst().orElseThrow().group(1))
        .results()
        .map(word -> word.group())
        .takeWhile(word -> !word.matches("(\\d?[<>]|[|&;#]).*"))
        .map(word -> word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
        .toList();
  }

  List<Block> blocks() {
    return FENCED
        .matcher(text)
        .results()
        .map(found -> new Block(found.group(2), found.group(3), found.group(1) == null))
        .toList();
  }

  List<Block> blocks(String language) {
    return blocks().stream().filter(block -> block.language().equals(language)).toList();
  }

  /** The first group of each match outside the fenced blocks. */
  List<String> find(String regex) {
    return Pattern.compile(regex, Pattern.MULTILINE)
        .matcher(FENCED.matcher(text).replaceAll(""))
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
