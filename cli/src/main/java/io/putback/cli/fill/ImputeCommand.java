package io.putback.cli.fill;

import io.putback.cli.shell.CommonOptions;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.PlainArguments;
import io.putback.cli.shell.RecipeOptions;
import io.putback.cli.shell.ReportOption;
import io.putback.workflow.FillSummary;
import io.putback.workflow.SideFile;
import io.putback.workflow.TableSource;
import io.putback.workflow.Workflow;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.PoolSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback impute}. */
@Command(
    name = "impute",
    description = "Fill the holes of a table, and say how wrong the fills are likely to be.")
public final class ImputeCommand implements Callable<Integer>, RecipeOptions.Taker {
  @ParentCommand private Invocation main;

  @Parameters(
      paramLabel = "IN",
      description =
          "The table: CSV, TSV, Excel, ARFF, Parquet, Stata, SPSS or SAS; - is standard input.")
  private String in;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write; its extension picks the format (default: standard output).")
  private @Nullable Path out;

  @Option(
      names = "--mask",
      paramLabel = "FILE",
      description = "Write a CSV with 1 for each filled cell and 0 for the others.")
  private @Nullable Path mask;

  @Option(
      names = "--intervals",
      paramLabel = "FILE",
      description =
          "Write a CSV with each fill's 90%% interval, or its label's chance of being right.")
  private @Nullable Path intervals;

  @Option(names = "--summary", paramLabel = "FILE", description = "Write the summary as JSON.")
  private @Nullable Path summaryFile;

  @Option(
      names = "--save-model",
      paramLabel = "FILE",
      description = "Keep all that was learned, to fill other files with --model.")
  private @Nullable Path model;

  @Mixin private ReportOption report;
  @Mixin private RecipeFiles recipes;

  /** Takes the words after the command's name in picocli's place, if they are plain. */
  public Optional<PlainArguments> take(List<String> words, Invocation invocation) {
    List<PlainArguments.Form> forms = new ArrayList<>(RecipeOptions.forms(this));
    forms.addAll(CommonOptions.PLAIN);
    forms.add(new PlainArguments.Form(List.of("-o", "--output"), Path.class));
    forms.add(new PlainArguments.Form(List.of("--summary"), Path.class));
    forms.add(new PlainArguments.Form(List.of("--intervals"), Path.class));
    Optional<PlainArguments> plain = PlainArguments.read(words, forms);
    if (plain.isPresent()) {
      main = invocation;
      in = plain.get().file();
      out = plain.get().value("-o", Path.class);
      summaryFile = plain.get().value("--summary", Path.class);
      intervals = plain.get().value("--intervals", Path.class);
      report = new ReportOption();
      recipes = new RecipeFiles();
    }
    return plain;
  }

  @Override
  public Stream<Setting<?>> settings() {
    return Stream.concat(FillSettings.all().stream(), Stream.of(PoolSettings.FORMULA));
  }

  @Override
  public Integer call() {
    Path file = out == null || out.toString().equals("-") ? null : out;
    Recipe recipe = recipes.recipe(main, file, mask, intervals, summaryFile, model, report.file());
    Workflow workflow =
        report
            .addTo(recipes.workflow(recipe, main))
            .with(SideFile.MODEL, model)
            .with(SideFile.MASK, mask)
            .with(SideFile.INTERVALS, intervals)
            .with(SideFile.SUMMARY, summaryFile);
    FillSummary summary =
        file == null
            ? workflow.impute(TableSource.named(in), main.terminal().out())
            : workflow.impute(TableSource.named(in), file);
    main.terminal().say(FillSummaryText.of(summary, recipe.isOn(FillSettings.ASSESS)));
    return 0;
  }
}
