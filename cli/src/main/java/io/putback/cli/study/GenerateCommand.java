package io.putback.cli.study;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Configured;
import io.putback.api.DataException;
import io.putback.api.Generator;
import io.putback.api.OptionException;
import io.putback.api.Sample;
import io.putback.api.Table;
import io.putback.cli.shell.Invocation;
import io.putback.formats.TableFile;
import io.putback.formats.output.AtomicFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback generate}. */
@Command(
    name = "generate",
    description = "Write a complete table from a data model.",
    footer = {"", "Example: putback generate mixed:rows=1000,columns=8 -o table.csv"})
public final class GenerateCommand implements Callable<Integer> {
  private static final int MOST_DECIMALS = 15;

  @ParentCommand private Invocation main;

  @Parameters(paramLabel = "SPEC", description = "The data model; see 'putback list generators'.")
  private String spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write (default: standard output).")
  private String output = "-";

  @Option(
      names = "--decimals",
      paramLabel = "N",
      description = "Round numbers to this many decimals (default: full precision).")
  private @Nullable Integer decimals;

  @Option(
      names = "--clusters",
      paramLabel = "COLUMN",
      description = "Add each row's true cluster under this name.")
  private @Nullable String clusters;

  @Override
  public Integer call() {
    if (decimals != null && (decimals < 0 || decimals > MOST_DECIMALS)) {
      throw new OptionException(
          "--decimals must be from 0 to " + MOST_DECIMALS + ", not " + decimals + ".");
    }
    Configured<Generator> generator = main.catalogue().configure(Generator.class, spec);
    if (!output.equals("-")) {
      TableFile.checkOutput(Path.of(output));
    }
    Table table = table(generator);
    write(table);
    main.terminal()
        .say(
            String.format(
                Locale.ROOT,
                "Wrote a table of %,d x %,d.%n",
                table.rowCount(),
                table.columnCount()));
    return 0;
  }

  private void write(Table table) {
    boolean plain = GeneratedCsv.takes(table);
    if (plain && output.equals("-")) {
      try {
        new GeneratedCsv(table).write(main.terminal().out(), main.context());
      } catch (IOException e) {
        throw new DataException("Cannot write to standard output: " + e.getMessage() + ".", e);
      }
    } else if (plain && output.endsWith(".csv")) {
      AtomicFile.write(Path.of(output), out -> new GeneratedCsv(table).write(out, main.context()));
    } else if (output.equals("-")) {
      TableFile.of(table).write(table, main.terminal().out());
    } else {
      TableFile.of(table).write(table, Path.of(output));
    }
  }

  private Table table(Configured<Generator> generator) {
    Sample sample = generator.provider().generate(generator.settings(), main.context());
    Table table = sample.table();
    if (decimals != null) {
      double scale = Math.pow(10, decimals);
      table = Table.of(table.columns().stream().map(column -> rounded(column, scale)).toList());
    }
    if (clusters == null) {
      return table;
    }
    if (table.has(clusters)) {
      throw new OptionException(
          "The table already has a column '" + clusters + "'; give --clusters another name.");
    }
    Column truth =
        sample
            .clusters()
            .orElseThrow(
                () ->
                    new OptionException(
                        generator.provider().name() + " has no clusters; drop --clusters."));
    return table.with(Column.of(clusters, truth.type(), truth.labels(), truth.values()));
  }

  private static Column rounded(Column column, double scale) {
    double[] values = column.values();
    // Adding zero turns a negative zero into a plain one.
    Arrays.setAll(values, row -> Math.rint(values[row] * scale) / scale + 0.0);
    return column.type() == ColumnType.NUMERIC ? column.withValues(values) : column;
  }
}
