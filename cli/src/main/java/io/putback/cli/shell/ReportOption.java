package io.putback.cli.shell;

import io.putback.api.OptionException;
import io.putback.workflow.SideFile;
import io.putback.workflow.Workflow;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.output.ReportPages;
import io.putback.workflow.output.ShellWords;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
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

  /** Null unless a page is wanted. */
  public @Nullable Path file() {
    if (file != null && file.toString().equals("-")) {
      throw new OptionException(
          "--report writes a file, not standard output; give a name such as report.html.");
    }
    return file;
  }

  public Workflow addTo(Workflow workflow) {
    return file == null ? workflow : workflow.with(SideFile.REPORT, file()).withCommand(typed());
  }

  /** Refuses, before the work, a page that could not be written or would replace another file. */
  public void check(OutputPaths others) {
    others.writes("--report", file());
  }

  /** Writes the page of a command that is no workflow, if one is wanted. */
  public void write(String title, Invocation main, Function<ReportPages, String> page) {
    if (file != null) {
      List<String> warnings = main.terminal().listener().warnings();
      OutputPaths.write(file, page.apply(new ReportPages(title, typed(), warnings)));
    }
  }

  private String typed() {
    return commandLine(command.root().commandLine().getParseResult().originalArgs());
  }

  /** The run's command as a shell takes it. */
  public static String commandLine(List<String> arguments) {
    StringJoiner line = new StringJoiner(" ").add("putback");
    boolean options = true;
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      options = options && !word.equals("--");
      if (!options || !INCIDENTAL.contains(word.replaceFirst("(?s)=.*", ""))) {
        line.add(ShellWords.quoted(word));
      } else if (INCIDENTAL.contains(word) && words.hasNext()) {
        words.next();
      }
    }
    return line.toString();
  }
}
