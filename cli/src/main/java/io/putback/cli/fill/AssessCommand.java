package io.putback.cli.fill;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.FittedImputer;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.OutputPaths;
import io.putback.cli.shell.ReadingOptions;
import io.putback.cli.shell.ReportOption;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.Assessment;
import io.putback.evaluation.Deletion;
import io.putback.formats.TableFile;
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

/** {@code putback assess}. */
@Command(
    name = "assess",
    description = "Rank methods by deleting known cells and putting them back.")
public final class AssessCommand implements Callable<Integer> {
  private static final List<String> USUAL_METHODS = List.of("auto", "forest", "em", "knn", "mean");

  @ParentCommand private Invocation main;

  @Parameters(paramLabel = "IN", description = "The table; - is standard input.")
  private String in;

  @Option(
      names = {"-m", "--method"},
      paramLabel = "SPEC",
      description = "A method to assess. Repeatable (default: auto, forest, em, knn and mean).")
  private List<String> specs = new ArrayList<>();

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "A column to assess. Repeatable (default: those with holes, or else all).")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "T",
      description = "How often to delete and put back (default: ${DEFAULT-VALUE}).")
  private int runs = Assessment.defaults().runs();

  @Option(
      names = "--delete",
      paramLabel = "SHARE",
      description = "The share of known cells to delete in a run (default: ${DEFAULT-VALUE}).")
  private double share = Assessment.defaults().share();

  @Option(
      names = "--segment",
      paramLabel = "COLUMN",
      description =
          "Give results for each of this column's labels or quartiles, and balance the deletion across them.")
  private @Nullable String segment;

  @Option(
      names = "--deletion",
      paramLabel = "HOW",
      description = "random, patterns (grow each missingness pattern by SHARE) or segments.")
  private @Nullable Deletion deletion;

  @Option(
      names = "--train",
      paramLabel = "FILE",
      description = "Learn from FILE alone, and put back the cells of IN.")
  private @Nullable Path train;

  @Option(
      names = "--draw",
      description = "Put back plausible random values instead of best guesses.")
  private boolean draw;

  @Option(
      names = "--by-run",
      description = "Also print each run's figures; --json always has them.")
  private boolean byRun;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private PipelineOptions filling;
  @Mixin private ReportOption report;
  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() {
    Context context = main.context();
    Catalogue catalogue = main.catalogue();
    List<Method> methods =
        (specs.isEmpty() ? USUAL_METHODS : specs)
            .stream().<Method>map(spec -> filling.around(catalogue.method(spec))).toList();
    Assessment assessment =
        Assessment.defaults().withRuns(runs).withShare(share).withColumns(columns);
    assessment = segment == null ? assessment : assessment.withSegments(segment);
    assessment = deletion == null ? assessment : assessment.withDeletion(deletion);
    report.check(new OutputPaths().reads("the input", Path.of(in)).reads("--train", train));
    if (train != null && OutputPaths.same(train, Path.of(in))) {
      throw new OptionException(
          "--train names the table to assess, so the methods would learn the very cells that they must put back; drop --train, or give another file.");
    }
    TableFile training = reading.read(train == null ? in : train.toString());
    TableFile file = train == null ? training : reading.read(in, reading.options().like(training));
    training.warnings().forEach(context::warn);
    file.warnings().forEach(context::warn);
    if (train != null) {
      methods =
          methods.stream()
              .<Method>map(
                  method ->
                      new Trained(
                          method.name(),
                          method.fit(training.table(), context.scoped(method.name()))))
              .toList();
    }
    if (draw) {
      methods = methods.stream().<Method>map(Drawing::new).toList();
    }
    List<AssessedMethod> ranking = assessment.rank(file.table(), methods, context);
    AssessmentOutput output = new AssessmentOutput(assessment, ranking);
    main.terminal()
        .print(
            json
                ? output.json(context.seed(), main.terminal().listener().warnings()).text()
                : output.text(byRun));
    report
        .pages(main.terminal())
        .ifPresent(pages -> pages.assess(in, output.assessment(), ranking));
    if (ranking.get(0).failure().isPresent()) {
      throw new DataException("Every method failed on " + in + "; the warnings say why.");
    }
    return 0;
  }

  /** A method that has learned from another table, and learns nothing from this one. */
  private record Trained(String name, FittedImputer fitted) implements Method {
    @Override
    public FittedImputer fit(Table ignored, Context context) {
      return fitted;
    }
  }

  /** A method that answers with its draws. */
  private record Drawing(Method method) implements Method {
    @Override
    public String name() {
      return method.name();
    }

    @Override
    public FittedImputer fit(Table training, Context context) {
      return method.fit(training, context)::draw;
    }
  }
}
