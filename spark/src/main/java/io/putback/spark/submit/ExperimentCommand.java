package io.putback.spark.submit;

import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Study;
import io.putback.formats.TableFile;
import io.putback.spark.SparkExperiment;
import io.putback.studies.StudyFile;
import io.putback.studies.StudyNotes;
import io.putback.studies.StudyOptions;
import io.putback.studies.StudyRecords;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a study file, and prints the CSV that {@code putback experiment --csv} would. */
@Command(
    name = "experiment",
    description = "Run a study's replicates across the cluster, and print CSV.")
final class ExperimentCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "STUDY_FILE", description = "A study in TOML, on the driver's disk.")
  private Path file;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "A table of true values, on the driver's disk. Repeatable.")
  private List<String> data = new ArrayList<>();

  @Option(names = "--replicates", paramLabel = "R", description = "How many times to do it all.")
  private @Nullable Integer replicates;

  @Option(names = "--seed", paramLabel = "N", description = "The seed, in place of the study's.")
  private @Nullable Long seed;

  @Option(names = "--pairs", description = "Print pairwise wins and paired t-tests instead.")
  private boolean pairs;

  @Option(names = "--scores", description = "Print each replicate's score instead.")
  private boolean scores;

  @Override
  public Integer call() {
    if (pairs && scores) {
      throw new OptionException("One table is printed, so give --pairs or --scores but not both.");
    }
    Study study =
        new StudyOptions(
                List.of(), data, null, null, List.of(), List.of(), List.of(), replicates, seed)
            .study(StudyFile.read(file), this::table);
    Results results = SparkExperiment.run(Main.spark(), study);
    PrintWriter out = spec.commandLine().getOut();
    out.print(
        pairs
            ? StudyRecords.pairsCsv(results)
            : scores ? StudyRecords.scoresCsv(results) : StudyRecords.resultsCsv(results));
    out.flush();
    StudyNotes.warnings(results).forEach(this::warn);
    return 0;
  }

  private Table table(String location) {
    if (location.matches("(?i).*\\.xls[xm]?")) {
      throw new OptionException("The Spark jar reads no workbooks; save " + location + " as CSV.");
    }
    TableFile read = TableFile.read(Path.of(location));
    read.warnings().forEach(this::warn);
    return read.table();
  }

  private void warn(String warning) {
    spec.commandLine().getErr().println("warning: " + warning);
  }
}
