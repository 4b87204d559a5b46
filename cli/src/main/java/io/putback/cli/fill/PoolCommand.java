package io.putback.cli.fill;

import io.putback.api.OptionException;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.RecipeOptions;
import io.putback.workflow.PooledEstimate;
import io.putback.workflow.TableSource;
import io.putback.workflow.Workflow;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.PoolSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
      arity = "0..1",
      paramLabel = "IN",
      description =
          "A table with holes, or completions stacked by putback, mice, SAS, SPSS or Stata; - is standard input.")
  private @Nullable String in;

  @Option(
      names = "--estimates",
      paramLabel = "FILE",
      description =
          "Instead of IN, pool another program's results: a CSV of imputation, term, estimate, se and optionally df.")
  private @Nullable String estimates;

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
    if ((in == null) == (estimates == null)) {
      throw new OptionException("pool takes either a table IN, or --estimates FILE.");
    }
    Workflow workflow = recipes.workflow(recipe, main);
    PooledEstimate estimate =
        estimates == null
            ? workflow.pool(TableSource.named(Objects.requireNonNull(in)))
            : workflow.poolEstimates(TableSource.named(estimates));
    if (recipe.isOn(PoolSettings.JACKKNIFE)) {
      main.terminal()
          .say(
              "The jackknife rests on best guesses, which suit a mean but bias slopes and proportions; --bootstrap does not.\n");
    }
    main.terminal().print(json ? estimate.json() : new PoolText(estimate).text());
    return 0;
  }
}
