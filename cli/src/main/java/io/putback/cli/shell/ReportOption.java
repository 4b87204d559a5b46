package io.putback.cli.shell;

import io.putback.api.OptionException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --report}. Nothing of the report's module is loaded unless the option is given. */
public final class ReportOption {
  /** Options that take a value and change no result. */
  private static final List<String> INCIDENTAL = List.of("--threads", "--report");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write a page with charts, which works offline.")
  private @Nullable Path file;

  public boolean wanted() {
    return file != null;
  }

  /** Refuses, before the work, a page that could not be written or would replace another file. */
  public void check(OutputPaths others) {
    if (file != null && file.toString().equals("-")) {
      throw new OptionException(
          "--report writes a file, not standard output; give a name such as report.html.");
    }
    others.writes("--report", file);
  }

  /** Empty unless a page is wanted. */
  public Optional<ReportFile> pages(Terminal terminal) {
    return file == null
        ? Optional.empty()
        : Optional.of(
            new ReportFile(
                file,
                commandLine(command.root().commandLine().getParseResult().originalArgs()),
                terminal.listener().warnings()));
  }

  /** The run's command as a shell takes it. */
  public static String commandLine(List<String> arguments) {
    StringJoiner line = new StringJoiner(" ").add("putback");
    boolean options = true;
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      options = options && !word.equals("--");
      if (!options || !INCIDENTAL.contains(word.replaceFirst("(?s)=.*", ""))) {
        line.add(quoted(word));
      } else if (INCIDENTAL.contains(word) && words.hasNext()) {
        words.next();
      }
    }
    return line.toString();
  }

  private static String quoted(String word) {
    if (word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*")) {
      return word;
    }
    // A page cannot show control characters, so they are spelled out byte by byte.
    return "'"
        + Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]")
            .matcher(word.replace("'", "'\\''"))
            .replaceAll(
                unseen ->
                    Matcher.quoteReplacement(
                        "'$'"
                            + HexFormat.of()
                                .withPrefix("\\x")
                                .formatHex(unseen.group().getBytes(StandardCharsets.UTF_8))
                            + "''"))
        + "'";
  }
}
