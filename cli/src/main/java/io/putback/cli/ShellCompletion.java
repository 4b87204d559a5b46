package io.putback.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the package's completion script for bash and zsh. The build runs it. */
final class ShellCompletion {
  private ShellCompletion() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0]), AutoComplete.bash("putback", Main.grammar()));
  }
}
