package io.putback.cli.describe;

import io.putback.api.Ability;
import io.putback.api.Catalogue;
import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.Imputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.RecipeOptions;
import io.putback.formats.TableFile;
import io.putback.formats.output.AtomicFile;
import io.putback.formats.output.CsvOutput;
import io.putback.workflow.output.OutputPaths;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback cluster}. */
@Command(
    name = "cluster",
    description = "Find clusters in a table with holes, and give each row's cluster and posterior.",
    footer = {
      "",
      "Writes a CSV of row (1 is the first data row), missing (its holes), cluster (1 is the largest), posterior, and p1, p2 and so on: the chance of each cluster.",
      "",
      "Example: putback cluster table.csv -m mem:components=3 -o clusters.csv"
    })
public final class ClusterCommand implements Callable<Integer>, RecipeOptions.Taker {
  @ParentCommand private Invocation main;

  @Parameters(paramLabel = "IN", description = "The table, or - for standard input.")
  private String input;

  @Option(
      names = {"-m", "--method"},
      paramLabel = "SPEC",
      description = "A method that finds clusters (default: mem, which chooses how many).")
  private String spec = "mem";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write (default: standard output).")
  private String output = "-";

  @Option(names = "--incomplete-only", description = "Write only the rows that have holes.")
  private boolean incompleteOnly;

  @Override
  public Integer call() throws IOException {
    Method method = method(main.catalogue());
    if (!output.equals("-")) {
      new OutputPaths().reads("the input", Path.of(input)).writes("--output", Path.of(output));
    }
    Context context = main.context();
    TableFile file = main.read(input);
    Table table = file.table();
    List<Column> used =
        table.columns().stream()
            .filter(column -> column.type() != ColumnType.IGNORED && column.knownCount() > 0)
            .toList();
    if (used.isEmpty()) {
      throw new DataException(
          "The table has no numbers or labels to cluster; check what 'putback inspect' detects, or give --type.");
    }
    Clusters clusters = Clusters.of(method.fit(table, context).memberships(table, context));
    if (output.equals("-")) {
      write(used, clusters, main.terminal().out());
    } else {
      AtomicFile.write(Path.of(output), out -> write(used, clusters, out));
    }
    main.terminal().say(clusters.summary());
    return 0;
  }

  private Method method(Catalogue catalogue) {
    Method method = catalogue.method(spec);
    if (!method.abilities().contains(Ability.CLUSTERS)) {
      throw new OptionException(
          "Method '"
              + spec
              + "' finds no clusters; choose from "
              + catalogue.all(Imputer.class).stream()
                  .filter(imputer -> imputer.abilities().contains(Ability.CLUSTERS))
                  .map(Imputer::name)
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return method;
  }

  private void write(List<Column> used, Clusters clusters, OutputStream out) throws IOException {
    CsvOutput csv = new CsvOutput(out);
    List<String> cells = new ArrayList<>(List.of("row", "missing", "cluster", "posterior"));
    IntStream.rangeClosed(1, clusters.order().size()).forEach(number -> cells.add("p" + number));
    csv.row(cells);
    for (int index = 0; index < clusters.chances().length; index++) {
      int row = index;
      long missing = used.stream().filter(column -> column.isMissing(row)).count();
      if (missing > 0 || !incompleteOnly) {
        double[] chances = clusters.chances()[row];
        cells.clear();
        cells.add(Integer.toString(row + 1));
        cells.add(Long.toString(missing));
        cells.add(Integer.toString(clusters.order().indexOf(likeliest(chances)) + 1));
        cells.add(rounded(chances[likeliest(chances)]));
        clusters.order().forEach(cluster -> cells.add(rounded(chances[cluster])));
        csv.row(cells);
      }
    }
    csv.flush();
  }

  private static String rounded(double chance) {
    return BigDecimal.valueOf(Math.round(chance * 1e6), 6).stripTrailingZeros().toPlainString();
  }

  private static int likeliest(double[] chances) {
    int best = 0;
    for (int cluster = 1; cluster < chances.length; cluster++) {
      best = chances[cluster] > chances[best] ? cluster : best;
    }
    return best;
  }

  /** Each row's chances, each cluster's number of rows, and the clusters from the largest down. */
  private record Clusters(double[][] chances, int[] sizes, List<Integer> order) {
    static Clusters of(double[][] chances) {
      int[] sizes = new int[chances[0].length];
      for (double[] row : chances) {
        sizes[likeliest(row)]++;
      }
      return new Clusters(
          chances,
          sizes,
          IntStream.range(0, sizes.length)
              .boxed()
              .sorted(Comparator.comparingInt(cluster -> -sizes[cluster]))
              .toList());
    }

    String summary() {
      return String.format(
          Locale.ROOT,
          "Found %d %s, with %s rows. A row's likeliest cluster has a posterior of %.2f on average.%n",
          sizes.length,
          sizes.length == 1 ? "cluster" : "clusters",
          order.stream()
              .map(cluster -> Integer.toString(sizes[cluster]))
              .collect(Collectors.joining(" + ")),
          Arrays.stream(chances).mapToDouble(row -> row[likeliest(row)]).average().orElseThrow());
    }
  }
}
