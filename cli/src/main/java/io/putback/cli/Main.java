package io.putback.cli;

import io.putback.cli.describe.ClusterCommand;
import io.putback.cli.describe.InspectCommand;
import io.putback.cli.describe.ListCommand;
import io.putback.cli.fill.AssessCommand;
import io.putback.cli.fill.ImputeCommand;
import io.putback.cli.fill.PoolCommand;
import io.putback.cli.serve.ServeCommand;
import io.putback.cli.shell.CommonOptions;
import io.putback.cli.shell.Failures;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.PlainArguments;
import io.putback.cli.shell.RecipeOptions;
import io.putback.cli.shell.Terminal;
import io.putback.cli.study.AmputeCommand;
import io.putback.cli.study.ExperimentCommand;
import io.putback.cli.study.GenerateCommand;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The command line's entry point. */
@Command(
    name = "putback",
    description =
        "Fills the missing cells of a table and says how wrong the fills are likely to be.",
    synopsisSubcommandLabel = "COMMAND",
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class Main implements Invocation {
  @Mixin private CommonOptions options;
  private final Terminal terminal;
  private Recipe typed = Recipe.defaults();

  private Main(OutputStream out, OutputStream err, boolean interactive) {
    options = new CommonOptions();
    terminal = new Terminal(out, err, interactive, options);
  }

  public static void main(String[] args) {
    System.exit(
        new Main(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminal.errorIsTerminal())
            .execute(args));
  }

  /** Runs a command on the given streams and returns its exit status. */
  static int run(OutputStream out, OutputStream err, String... args) {
    return new Main(out, err, false).execute(args);
  }

  private static Map<String, Supplier<Object>> commands() {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("impute", ImputeCommand::new);
    commands.put("serve", ServeCommand::new);
    commands.put("inspect", InspectCommand::new);
    commands.put("assess", AssessCommand::new);
    commands.put("cluster", ClusterCommand::new);
    commands.put("generate", GenerateCommand::new);
    commands.put("ampute", AmputeCommand::new);
    commands.put("pool", PoolCommand::new);
    commands.put("experiment", ExperimentCommand::new);
    commands.put("list", ListCommand::new);
    return commands;
  }

  /** Every command and option, with nowhere to write. */
  static CommandLine grammar() {
    return new Main(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false)
        .parser();
  }

  private CommandLine parser(String... args) {
    CommandLine line = new CommandLine(this);
    Map<String, Supplier<Object>> commands = commands();
    // Reading a command's annotations takes time, so only the one in use is read.
    boolean named = args.length > 0 && commands.containsKey(args[0]);
    commands.forEach(
        (name, command) -> {
          if (!named || name.equals(args[0])) {
            CommandLine subcommand = new CommandLine(command.get());
            RecipeOptions.addTo(subcommand.getCommandSpec());
            line.addSubcommand(name, subcommand);
          }
        });
    line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true);
    return line.setOut(terminal.writer()).setErr(terminal.messages());
  }

  private int execute(String[] args) {
    try {
      return runsPlainly(args) ? 0 : parseAndRun(args);
    } catch (Exception
        | OutOfMemoryError
        | LinkageError
        | StackOverflowError
        | ServiceConfigurationError failure) {
      return Failures.report(failure, terminal, options.verbose());
    }
  }

  /** Runs the line if it is a plain {@code impute}. */
  private boolean runsPlainly(String[] args) {
    if (args.length == 0 || !args[0].equals("impute")) {
      return false;
    }
    ImputeCommand command = new ImputeCommand();
    Optional<PlainArguments> plain = command.take(List.of(args).subList(1, args.length), this);
    if (plain.isPresent()) {
      options.take(plain.get());
      settle(RecipeOptions.typed(command, plain.get().values()::get));
      command.call();
    }
    return plain.isPresent();
  }

  private int parseAndRun(String[] args) throws Exception {
    CommandLine line = parser(args);
    CommandLine.ParseResult parsed = line.parseArgs(args);
    if (options.version()) {
      terminal.print(
          "putback "
              + Objects.requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(),
                  Main.class.getModule().isNamed()
                      ? Main.class.getModule().getDescriptor().rawVersion().orElse("")
                      : "")
              + "\n");
    } else if (!CommandLine.printHelpIfRequested(parsed)) {
      if (!parsed.hasSubcommand()) {
        line.usage(terminal.messages());
        return Failures.USAGE;
      }
      settle(RecipeOptions.typed(parsed.subcommand()));
      ((Callable<?>) parsed.subcommand().commandSpec().userObject()).call();
    }
    return 0;
  }

  private void settle(Recipe flags) {
    typed = options.seeded() ? flags.with(FillSettings.SEED, context().seed()) : flags;
  }

  @Override
  public CommonOptions options() {
    return options;
  }

  @Override
  public Recipe typed() {
    return typed;
  }

  @Override
  public Terminal terminal() {
    return terminal;
  }
}
