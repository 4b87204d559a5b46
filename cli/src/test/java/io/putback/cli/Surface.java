package io.putback.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What a script can rely on, one fact a line: commands, flags, providers and their parameters, exit
 * codes, the keys of JSON output with the type of their values, and the columns of CSV output.
 */
final class Surface {
  /** Objects whose keys come from the data. */
  private static final Set<String> MAPS = Set.of("blend", "choices", "labels");

  private static final String STUDY =
      "experiment --generator normal:rows=30,columns=2 --pattern random -m mean -m median"
          + " --metric mse --replicates 3 --checkpoint @kept.jsonl ";

  private final SortedSet<String> facts = new TreeSet<>();
  private final Path folder;

  private Surface(Path folder) {
    this.folder = folder;
  }

  /** Runs every command, with its files in an empty folder. */
  static SortedSet<String> of(Path folder) throws IOException {
    Surface surface = new Surface(folder);
    surface.facts.addAll(grammar(Main.grammar()));
    surface.providers();
    surface.outputs();
    return surface.facts;
  }

  static SortedSet<String> grammar(CommandLine parser) {
    SortedSet<String> facts = new TreeSet<>();
    parser
        .getSubcommands()
        .forEach(
            (command, line) -> {
              facts.add("command " + command);
              int operands = line.getCommandSpec().positionalParameters().size();
              for (int i = 1; i <= operands; i++) {
                facts.add("operand " + command + " " + i);
              }
              for (OptionSpec option : line.getCommandSpec().options()) {
                for (String name : option.names()) {
                  String flag = "flag " + command + " " + name;
                  facts.add(flag + (option.arity().max() == 0 ? "" : " VALUE"));
                  if (option.isMultiValue()) {
                    facts.add(flag + " repeats");
                  }
                }
              }
            });
    return facts;
  }

  private void providers() throws IOException {
    JsonNode list = run("list --json").json();
    keys("json list ", list);
    for (var kind : list.properties()) {
      for (JsonNode provider : kind.getValue()) {
        String name = kind.getKey() + " " + provider.path("name").asText();
        facts.add("provider " + name);
        provider
            .path("abilities")
            .forEach(one -> facts.add("ability " + name + " " + one.asText()));
        provider
            .path("parameters")
            .forEach(one -> facts.add("parameter " + name + " " + one.path("name").asText()));
      }
    }
  }

  private void outputs() throws IOException {
    // One far cell, so that there is an outlier to describe.
    Files.writeString(
        folder.resolve("in.csv"), Files.readString(Run.PENGUINS).replaceFirst(",3750,", ",37500,"));
    run("ampute @in.csv -o @holes.csv --pattern mar").succeeded();
    run("impute @in.csv -m auto:members=em+mean --summary @s.json --intervals @i.csv").succeeded();
    keys("json impute ", new ObjectMapper().readTree(folder.resolve("s.json").toFile()));
    columns("impute --intervals", Files.readString(folder.resolve("i.csv")));
    columns("impute --imputations", run("impute @in.csv --imputations 2").succeeded().out());
    keys("json inspect ", run("inspect @holes.csv --json").json());
    keys(
        "json assess ",
        run("assess @in.csv -m mean -m median --runs 2 --segment island --json").json());
    keys(
        "json pool ",
        run("pool @in.csv --formula bill_depth_mm~sex --imputations 2 --json").json());
    columns("cluster", run("cluster @in.csv -m mem:components=2").succeeded().out());
    keys("json experiment ", run(STUDY + "--json").json());
    for (String flags : List.of("--csv", "--csv --pairs", "--csv --scores")) {
      columns("experiment " + flags, run(STUDY + flags).succeeded().out());
    }
    facts.add("exit " + run("inspect @absent.csv").status() + " when a file is at fault");
    facts.add("exit " + run("inspect --absent").status() + " when the command line is at fault");
  }

  private void keys(String path, JsonNode node) {
    if (!node.isNull() && !path.endsWith(" ")) {
      facts.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    }
    if (node.isArray()) {
      node.forEach(item -> keys(path + "[]", item));
    }
    boolean map = MAPS.contains(path.substring(path.lastIndexOf('.') + 1));
    for (var field : node.properties()) {
      String key = path + "." + (map ? "*" : field.getKey());
      facts.add(key);
      keys(key, field.getValue());
    }
  }

  private void columns(String output, String csv) {
    String[] names = csv.lines().findFirst().orElseThrow().replace("\"", "").split(",");
    for (int i = 0; i < names.length; i++) {
      facts.add("csv " + output + " column " + (i + 1) + " " + names[i]);
    }
  }

  /** A word that starts with {@code @} is a file in the folder. */
  private Run run(String line) {
    List<Object> args = new ArrayList<>();
    for (String word : line.split(" ")) {
      args.add(word.startsWith("@") ? folder.resolve(word.substring(1)) : word);
    }
    return Run.of(args.toArray());
  }
}
