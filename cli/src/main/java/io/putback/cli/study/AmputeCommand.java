package io.putback.cli.study;

import io.putback.api.Cells;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Configured;
import io.putback.api.Context;
import io.putback.api.MissingnessPattern;
import io.putback.api.Table;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.RecipeOptions;
import io.putback.cli.shell.Terminal;
import io.putback.formats.TableFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback ampute}. */
@Command(
    name = "ampute",
    description = "Make holes in a table, and keep every other cell as it was typed.",
    footer = {"", "Example: putback ampute table.csv --pattern mar:rate=0.2 -o holes.csv"})
public final class AmputeCommand implements Callable<Integer>, RecipeOptions.Taker {
  @ParentCommand private Invocation main;

  @Parameters(paramLabel = "IN", description = "The table, or - for standard input.")
  private String input;

  @Option(
      names = "--pattern",
      paramLabel = "SPEC",
      required = true,
      description = "Where to make holes; see 'putback list patterns'.")
  private String spec = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write (default: standard output).")
  private String output = "-";

  @Override
  public Integer call() {
    Configured<MissingnessPattern> pattern =
        main.catalogue().configure(MissingnessPattern.class, spec);
    if (!output.equals("-")) {
      TableFile.checkOutput(Path.of(output));
    }
    Context context = main.context();
    TableFile file = main.read(input);
    Table table = file.table();
    Cells cells = pattern.provider().choose(table, pattern.settings(), context);
    if (output.equals("-")) {
      file.writeWithout(cells, main.terminal().out());
    } else {
      file.writeWithout(cells, Path.of(output));
    }
    main.terminal().say(summary(table, cells));
    return 0;
  }

  private static String summary(Table table, Cells cells) {
    Map<Boolean, List<Column>> ignored =
        table.columns().stream()
            .collect(Collectors.partitioningBy(column -> column.type() == ColumnType.IGNORED));
    long known =
        ignored.getOrDefault(false, List.of()).stream().mapToLong(Column::knownCount).sum();
    String left =
        ignored.getOrDefault(true, List.of()).stream()
            .map(Column::name)
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "Deleted %,d of %,d known cells (%.1f%%).%s%n",
        cells.count(),
        known,
        100.0 * cells.count() / Math.max(known, 1),
        left.isEmpty() ? "" : " Ignored: " + Terminal.printable(left) + ".");
  }
}
