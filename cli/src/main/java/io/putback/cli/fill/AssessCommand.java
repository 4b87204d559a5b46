package io.putback.cli.fill;

import io.putback.api.DataException;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.RecipeOptions;
import io.putback.cli.shell.ReportOption;
import io.putback.workflow.MethodRanking;
import io.putback.workflow.TableSource;
import io.putback.workflow.Workflow;
import io.putback.workflow.recipe.AssessSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Setting;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback assess}. */
@Command(
    name = "assess",
    description = "Rank methods by deleting known cells and putting them back.")
public final class AssessCommand implements Callable<Integer>, RecipeOptions.Taker {
  @ParentCommand private Invocation main;

  @Parameters(paramLabel = "IN", description = "The table; - is standard input.")
  private String in;

  @Option(
      names = "--by-run",
      description = "Also print each run's figures; --json always has them.")
  private boolean byRun;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private ReportOption report;
  @Mixin private RecipeFiles recipes;

  @Override
  public Stream<Setting<?>> settings() {
    return Stream.of(
            AssessSettings.all(),
            List.<Setting<?>>of(FillSettings.TRAIN, FillSettings.DRAW),
            FillSettings.shaping())
        .flatMap(List::stream);
  }

  @Override
  public Integer call() {
    Workflow workflow = recipes.workflow(recipes.recipe(main, report.file()), main);
    MethodRanking ranking = report.addTo(workflow).assess(TableSource.named(in));
    main.terminal()
        .print(
            json
                ? ranking.json()
                : new AssessmentText(ranking.assessment(), ranking.methods()).text(byRun));
    if (ranking.methods().get(0).failure().isPresent()) {
      throw new DataException("Every method failed on " + in + "; the warnings say why.");
    }
    return 0;
  }
}
