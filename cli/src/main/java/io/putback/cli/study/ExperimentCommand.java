package io.putback.cli.study;

import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.RecipeOptions;
import io.putback.cli.shell.ReportOption;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Study;
import io.putback.formats.TableFile;
import io.putback.studies.StudyFile;
import io.putback.studies.StudyNotes;
import io.putback.studies.StudyOptions;
import io.putback.studies.StudyRecords;
import io.putback.workflow.output.OutputPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code putback experiment}. */
@Command(
    name = "experiment",
    description = "Compare methods on replicated tables and holes.",
    footer = {
      "",
      "Lists given as options are added to the study file's. In any SPEC, {a,b} stands for one SPEC with each. Example:",
      "  putback experiment --generator netlab --pattern 'random:rate={0.05,0.2}' \\",
      "      -m mean -m knn --metric ie --replicates 20"
    })
public final class ExperimentCommand implements Callable<Integer>, RecipeOptions.Taker {

  @ParentCommand private Invocation main;

  @Parameters(arity = "0..1", paramLabel = "STUDY_FILE", description = "A study in TOML.")
  private @Nullable Path studyFile;

  @Option(
      names = "--generator",
      paramLabel = "SPEC",
      description = "A data model to draw tables from. Repeatable.")
  private List<String> generators = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "A table of true values, which may have holes. Repeatable.")
  private List<String> data = new ArrayList<>();

  @Option(
      names = "--response",
      paramLabel = "COLUMN",
      description = "The response in --data, for metrics that fit a model.")
  private @Nullable String response;

  @Option(
      names = "--clusters",
      paramLabel = "COLUMN",
      description = "The true clusters in --data, which methods do not get.")
  private @Nullable String clusters;

  @Option(
      names = "--pattern",
      paramLabel = "SPEC",
      description = "Where to make holes. Repeatable.")
  private List<String> patterns = new ArrayList<>();

  @Option(
      names = {"-m", "--method"},
      paramLabel = "SPEC",
      description = "A method to compare. Repeatable.")
  private List<String> methods = new ArrayList<>();

  @Option(
      names = "--metric",
      paramLabel = "SPEC",
      description = "How to score the methods. Repeatable.")
  private List<String> metrics = new ArrayList<>();

  @Option(
      names = "--replicates",
      paramLabel = "R",
      description = "How many times to do it all (default: 10).")
  private @Nullable Integer replicates;

  @Option(names = "--pairs", description = "Show pairwise wins and paired t-tests.")
  private boolean pairs;

  @Option(names = "--scores", description = "Show each replicate's score.")
  private boolean scores;

  @Option(names = "--json", description = "Print everything as one JSON object.")
  private boolean json;

  @Option(
      names = "--csv",
      description = "Print tidy CSV: the results, or the --pairs, or the --scores.")
  private boolean csv;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description =
          "Keep finished replicates here, and resume from it. By default they are kept in the user's cache until the study ends.")
  private @Nullable Path checkpoint;

  @Mixin private ReportOption report;

  @Override
  public Integer call() {
    if (csv && (json || (pairs && scores))) {
      throw new OptionException(
          "--csv prints one table, so it takes --pairs or --scores but not both, and not --json.");
    }
    StudyFile file = studyFile == null ? StudyFile.none() : StudyFile.read(studyFile);
    String title = file.title();
    Context context = main.context();
    OutputPaths files = new OutputPaths().reads("the study", studyFile);
    Study study =
        new StudyOptions(
                generators,
                data,
                response,
                clusters,
                patterns,
                methods,
                metrics,
                replicates,
                main.options().seeded() ? context.seed() : null)
            .study(file, location -> table(location, files));
    report.check(report.file() != null ? files.writes("--checkpoint", checkpoint) : files);
    Results results =
        new Resumption(main.terminal(), context).run(study, main.catalogue(), checkpoint);
    List<String> warnings = StudyNotes.warnings(results);
    main.terminal().print(render(title, results, warnings));
    warnings.forEach(context::warn);
    report.write(
        title.isEmpty() ? "Comparison of methods" : title,
        main,
        pages -> pages.experiment(results));
    return 0;
  }

  private Table table(String location, OutputPaths files) {
    TableFile read = main.read(location);
    files.reads("--data", Path.of(location));
    return read.table();
  }

  private String render(String title, Results results, List<String> warnings) {
    if (json) {
      return StudyJson.of(title, results, warnings).text();
    } else if (!csv) {
      return StudyText.of(title, results, pairs, scores);
    } else if (pairs) {
      return StudyRecords.pairsCsv(results);
    }
    return scores ? StudyRecords.scoresCsv(results) : StudyRecords.resultsCsv(results);
  }
}
