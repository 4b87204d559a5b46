package io.putback.cli.fill;

import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.RecipeOptions;
import io.putback.workflow.PooledEstimate;
import io.putback.workflow.TableSource;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.PoolSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback pool}. */
@Command(
    name = "pool",
    description = "Estimate a mean or a regression, with intervals that allow for the holes.")
public final class PoolCommand implements Callable<Integer>, RecipeOptions.Taker {
  @ParentCommand private Invocation main;

  @Parameters(
      paramLabel = "IN",
      description =
          "Completions in long form, with a column .imp, or a table with holes; - is standard input.")
  private String in;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private RecipeFiles recipes;

  @Override
  public Stream<Setting<?>> settings() {
    return Stream.of(
            PoolSettings.all(),
            List.<Setting<?>>of(FillSettings.METHOD, FillSettings.IMPUTATIONS),
            FillSettings.shaping())
        .flatMap(List::stream);
  }

  @Override
  public Integer call() {
    Recipe recipe = recipes.recipe(main);
    PooledEstimate estimate = recipes.workflow(recipe, main).pool(TableSource.named(in));
    if (recipe.isOn(PoolSettings.JACKKNIFE)) {
      main.terminal()
          .say(
              "The jackknife rests on best guesses, which suit a mean but bias slopes and proportions; --bootstrap does not.\n");
    }
    main.terminal()
        .print(
            json
                ? estimate.json()
                : new PoolText(estimate.inference(), estimate.way(), estimate.level()).text());
    return 0;
  }
}
