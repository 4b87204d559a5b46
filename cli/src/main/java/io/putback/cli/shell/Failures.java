package io.putback.cli.shell;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.SettingMentions;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into a sentence and an exit status. */
public final class Failures {
  /** The data or a file is at fault. */
  public static final int DATA = 1;

  /** The command line is at fault. */
  public static final int USAGE = 2;

  private Failures() {}

  public static int report(Throwable failure, Terminal terminal, boolean verbose) {
    terminal.messages().println("putback: " + Terminal.printable(sentence(failure)));
    if (verbose) {
      failure.printStackTrace(terminal.messages());
    }
    return failure instanceof OptionException || failure instanceof ParameterException
        ? USAGE
        : DATA;
  }

  private static String sentence(Throwable failure) {
    if (failure instanceof ParameterException wrong) {
      List<String> near =
          wrong instanceof UnmatchedArgumentException unmatched
              ? unmatched.getSuggestions()
              : List.of();
      return String.valueOf(wrong.getMessage())
              .replaceFirst("Unmatched arguments? (at|from) index \\d+:", "Unexpected argument")
              .replaceFirst("\\.$", "")
          + (near.isEmpty()
              ? ""
              : " (did you mean "
                  + near.stream().limit(3).collect(Collectors.joining(" or "))
                  + "?)")
          + "; see '"
          + wrong.getCommandLine().getCommandSpec().qualifiedName()
          + " --help'.";
    }
    if (failure instanceof DataException
        || failure instanceof OptionException
        || failure instanceof CancellationException
        || failure instanceof InvalidPathException) {
      return SettingMentions.asFlags(String.valueOf(failure.getMessage()));
    }
    if (failure instanceof OutOfMemoryError) {
      return "This job does not fit in "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB of memory; allow more with PUTBACK_OPTS=-Xmx8g, or learn from a sample with --train, which fills a CSV file of any length.";
    }
    return "The run failed with " + failure + "; --verbose shows where.";
  }
}
