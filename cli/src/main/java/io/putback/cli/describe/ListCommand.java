package io.putback.cli.describe;

import io.putback.api.Catalogue;
import io.putback.api.Distance;
import io.putback.api.Generator;
import io.putback.api.Imputer;
import io.putback.api.Kernel;
import io.putback.api.Metric;
import io.putback.api.MissingnessPattern;
import io.putback.api.OptionException;
import io.putback.api.Parameter;
import io.putback.api.Provider;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.TextTable;
import io.putback.workflow.output.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback list}. */
@Command(
    name = "list",
    description = "List the methods and other providers, with their parameters.")
public final class ListCommand implements Callable<Integer> {
  @ParentCommand private Invocation main;

  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description =
          "methods, distances, kernels, generators, patterns or metrics. Naming one shows its parameters too.")
  private @Nullable String kind;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  /** The extension points, by the word that lists them. */
  public static Map<String, Class<? extends Provider>> kinds() {
    Map<String, Class<? extends Provider>> kinds = new LinkedHashMap<>();
    kinds.put("methods", Imputer.class);
    kinds.put("distances", Distance.class);
    kinds.put("kernels", Kernel.class);
    kinds.put("generators", Generator.class);
    kinds.put("patterns", MissingnessPattern.class);
    kinds.put("metrics", Metric.class);
    return kinds;
  }

  @Override
  public Integer call() {
    Map<String, Class<? extends Provider>> kinds = kinds();
    if (kind != null) {
      if (!kinds.containsKey(kind)) {
        throw OptionException.unknown("kind of provider", kind, kinds.keySet());
      }
      kinds.keySet().retainAll(Set.of(kind));
    }
    Catalogue catalogue = main.catalogue();
    Json object = new Json();
    StringJoiner text = new StringJoiner("\n");
    kinds.forEach(
        (word, type) -> {
          object.put(word, catalogue.all(type).stream().map(ListCommand::json).toList());
          text.add(
              word
                  + "\n"
                  + catalogue.all(type).stream().map(this::text).collect(Collectors.joining()));
        });
    main.terminal().print(json ? object.text() : text.toString());
    return 0;
  }

  private String text(Provider provider) {
    String indent = " ".repeat(Math.max(18, provider.name().length() + 3));
    StringBuilder text = new StringBuilder(TextTable.wrap(provider.summary(), indent));
    text.replace(2, 2 + provider.name().length(), provider.name());
    for (Parameter<?> parameter : kind == null ? List.<Parameter<?>>of() : provider.parameters()) {
      String described =
          parameter.name()
              + ": "
              + parameter.summary()
              + " ("
              + parameter.accepts()
              + parameter.defaultText().map(value -> "; default " + value).orElse("")
              + ")";
      text.append(TextTable.wrap(described, indent + "  ").replaceFirst("  (?=\\S)", "- "));
    }
    return text.toString();
  }

  private static Json json(Provider provider) {
    Json object = new Json().put("name", provider.name()).put("summary", provider.summary());
    if (provider instanceof Imputer imputer) {
      object.put(
          "abilities",
          imputer.abilities().stream()
              .sorted()
              .map(ability -> ability.name().toLowerCase(Locale.ROOT))
              .toList());
    }
    return object.put(
        "parameters",
        provider.parameters().stream()
            .map(
                parameter ->
                    new Json()
                        .put("name", parameter.name())
                        .put("summary", parameter.summary())
                        .put("accepts", parameter.accepts())
                        .put("default", parameter.defaultText()))
            .toList());
  }
}
