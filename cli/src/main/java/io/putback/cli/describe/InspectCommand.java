package io.putback.cli.describe;

import io.putback.analysis.profile.Profile;
import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.api.Roles;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.RecipeOptions;
import io.putback.cli.shell.ReportOption;
import io.putback.cli.shell.RolesText;
import io.putback.cli.shell.RulesText;
import io.putback.formats.TableFile;
import io.putback.pipeline.Pipeline;
import io.putback.pipeline.TableRule;
import io.putback.workflow.ModelDescription;
import io.putback.workflow.TableSource;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback inspect}. */
@Command(
    name = "inspect",
    description = "Show a table's types, statistics and holes, and whether the holes are random.")
public final class InspectCommand implements Callable<Integer>, RecipeOptions.Taker {
  @ParentCommand private Invocation main;

  @Parameters(paramLabel = "IN", description = "The table, or a saved model; - is standard input.")
  private String in;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private ReportOption report;

  @Override
  public Stream<Setting<?>> settings() {
    return Stream.of(
        FillSettings.RULE,
        FillSettings.DROP_RULE,
        FillSettings.DISCOVERY,
        FillSettings.TIME,
        FillSettings.UNIT);
  }

  @Override
  public Integer call() {
    if (ModelDescription.isModel(Path.of(in))) {
      if (report.file() != null) {
        throw new OptionException(
            "--report describes a table, and " + in + " is a saved model; leave it out.");
      }
      ModelDescription model = ModelDescription.read(Path.of(in));
      main.terminal().print(json ? model.json() : ModelText.of(model));
      return 0;
    }
    Context context = main.context();
    report.check(new OutputPaths().reads("the input", Path.of(in)));
    TableFile file = main.read(in);
    Profile profile = Profile.of(file.table(), file.holes(), context);
    Pipeline pipeline = main.typed().pipeline(main.catalogue()).withRolesOf(file.table());
    Roles roles = pipeline.roles();
    List<TableRule> rules = pipeline.rules(file.table(), context);
    main.terminal()
        .print(
            json
                ? new InspectionJson(file, profile, roles, rules)
                    .json(main.terminal().listener().warnings())
                    .text()
                : new InspectionText(file, profile).text()
                    + RolesText.of(roles)
                    + RulesText.of(rules));
    report.write(TableSource.named(in).title(), main, pages -> pages.inspect(file, profile, rules));
    return 0;
  }
}
