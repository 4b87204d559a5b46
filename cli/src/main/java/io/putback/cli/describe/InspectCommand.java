package io.putback.cli.describe;

import io.putback.analysis.profile.Profile;
import io.putback.api.Context;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.OutputPaths;
import io.putback.cli.shell.ReadingOptions;
import io.putback.cli.shell.ReportOption;
import io.putback.formats.TableFile;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback inspect}. */
@Command(
    name = "inspect",
    description = "Show a table's types, statistics and holes, and whether the holes are random.")
public final class InspectCommand implements Callable<Integer> {
  @ParentCommand private Invocation main;

  @Parameters(paramLabel = "IN", description = "The table; - is standard input.")
  private String in;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private ReportOption report;
  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() {
    Context context = main.context();
    report.check(new OutputPaths().reads("the input", Path.of(in)));
    TableFile file = reading.read(in);
    file.warnings().forEach(context::warn);
    Profile profile = Profile.of(file.table(), file.holes(), context);
    main.terminal()
        .print(
            json
                ? new InspectionJson(file, profile)
                    .json(main.terminal().listener().warnings())
                    .text()
                : new InspectionText(file, profile).text());
    report.pages(main.terminal()).ifPresent(pages -> pages.inspect(in, file, profile));
    return 0;
  }
}
