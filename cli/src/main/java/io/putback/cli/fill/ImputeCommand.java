package io.putback.cli.fill;

import io.putback.api.Cells;
import io.putback.api.Context;
import io.putback.api.OptionException;
import io.putback.api.Table;
import io.putback.cli.shell.Invocation;
import io.putback.cli.shell.OutputPaths;
import io.putback.cli.shell.ReadingOptions;
import io.putback.cli.shell.ReportOption;
import io.putback.formats.TableFile;
import io.putback.formats.TableStream;
import io.putback.formats.output.AtomicFile;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Model;
import io.putback.pipeline.Pipeline;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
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
public final class ImputeCommand implements Callable<Integer> {
  /** The default method for best guesses. */
  static final String USUAL = "auto";

  /** The default method for several imputations. */
  static final String SEVERAL = "em";

  @ParentCommand private Invocation main;

  @Parameters(
      paramLabel = "IN",
      description = "The table: CSV, TSV, Excel or ARFF; - is standard input.")
  private String in;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Where to write; its extension picks the format (default: standard output).")
  private @Nullable Path out;

  @Option(
      names = {"-m", "--method"},
      paramLabel = "SPEC",
      description =
          "name or name:key=value,key=value; see 'putback list methods' (default: "
              + USUAL
              + ", or "
              + SEVERAL
              + " for several imputations).")
  private @Nullable String spec;

  @Option(
      names = "--train",
      paramLabel = "FILE",
      description = "Learn from FILE alone, then fill IN.")
  private @Nullable Path train;

  @Mixin private PipelineOptions filling;

  @Option(
      names = "--draw",
      description =
          "Fill with plausible random values, which keep spread and correlations, instead of best guesses.")
  private boolean draw;

  @Option(
      names = "--imputations",
      paramLabel = "M",
      description = "Write M drawn completions in mice's long form.")
  private @Nullable Integer imputations;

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

  @Option(names = "--no-assess", description = "Skip the error estimate.")
  private boolean noAssess;

  @Option(names = "--summary", paramLabel = "FILE", description = "Write the summary as JSON.")
  private @Nullable Path summaryFile;

  @Mixin private ReportOption report;
  @Mixin private ReadingOptions reading;

  @Override
  public Integer call() {
    Context context = main.context();
    String method = spec != null ? spec : imputations != null && imputations > 1 ? SEVERAL : USUAL;
    Pipeline pipeline = filling.around(main.catalogue().method(method)).withAssessment(!noAssess);
    checkOptions();
    FillSummary summary = new FillSummary(method, context.seed());
    TableFile training = reading.read(train == null ? in : train.toString());
    training.warnings().forEach(context::warn);
    Model model = pipeline.train(training.table(), context);
    FillFiles.write(
        mask,
        intervals,
        files -> {
          BiConsumer<Part, Imputation> record =
              (part, result) -> {
                Cells holes = part.file().holes();
                summary.add(holes, result);
                files.add(holes, result, part.firstRow());
              };
          if (train != null && !draws() && !report.wanted()) {
            fillInParts(training, model, record).forEach(context::warn);
          } else {
            TableFile file =
                train == null ? training : reading.read(in, reading.options().like(training));
            file.warnings().forEach(context::warn);
            Imputation result = fillWhole(file, model);
            record.accept(new Part(file, 0), result);
            String how =
                !draws()
                    ? method
                    : "draws from "
                        + method
                        + (imputations == null ? "" : " (charts show the first completion)");
            report
                .pages(main.terminal())
                .ifPresent(pages -> pages.impute(in, result, file.holes(), how));
          }
        });
    if (summaryFile != null) {
      String json = summary.json(main.terminal().listener().warnings()).text();
      AtomicFile.write(summaryFile, stream -> stream.write(json.getBytes(StandardCharsets.UTF_8)));
    }
    main.terminal()
        .say(
            FillSummaryText.of(
                summary,
                draws()
                    ? Optional.of(
                        "Draws scatter on purpose, so no error is stated; best guesses have one.")
                    : noAssess ? Optional.of("The error was not estimated.") : Optional.empty()));
    return 0;
  }

  /** Some rows of the input, with {@code firstRow} others before them. */
  private record Part(TableFile file, long firstRow) {}

  private boolean draws() {
    return draw || imputations != null;
  }

  private Optional<Path> output() {
    return Optional.ofNullable(out).filter(path -> !path.toString().equals("-"));
  }

  private void checkOptions() {
    if (intervals != null && (noAssess || draws())) {
      throw new OptionException(
          "--intervals come from the error estimate of best guesses, so they cannot go with --no-assess, --draw or --imputations.");
    }
    if (imputations != null && imputations < 1) {
      throw new OptionException("--imputations must be at least 1, not " + imputations + ".");
    }
    if (in.equals("-") && train != null && train.toString().equals("-")) {
      throw new OptionException(
          "IN and --train cannot both be standard input; give one as a file.");
    }
    output().ifPresent(TableFile::checkOutput);
    // Only the filled table may take the input's place.
    OutputPaths files =
        new OutputPaths()
            .reads("--train", train == null || OutputPaths.same(train, Path.of(in)) ? null : train)
            .writes("--output", output().orElse(null))
            .reads("the input", Path.of(in));
    files.writes("--mask", mask).writes("--intervals", intervals).writes("--summary", summaryFile);
    report.check(files);
  }

  private Imputation fillWhole(TableFile file, Model model) {
    List<Imputation> results =
        draws()
            ? model.draw(file.table(), imputations == null ? 1 : imputations)
            : List.of(model.impute(file.table()));
    List<Table> tables = results.stream().map(Imputation::table).toList();
    OutputStream stream = main.terminal().out();
    if (imputations == null) {
      output()
          .ifPresentOrElse(
              path -> file.write(tables.get(0), path), () -> file.write(tables.get(0), stream));
    } else {
      output()
          .ifPresentOrElse(
              path -> file.writeLong(tables, path), () -> file.writeLong(tables, stream));
    }
    return results.get(0);
  }

  /**
   * Holds a part of the input at a time, so that it may be larger than memory. Returns the warnings
   * about it.
   */
  private List<String> fillInParts(
      TableFile training, Model model, BiConsumer<Part, Imputation> record) {
    TableStream parts = reading.stream(in, reading.options().like(training));
    TableStream.Filler filler =
        (file, firstRow) -> {
          Imputation result = model.impute(file.table());
          record.accept(new Part(file, firstRow), result);
          return result.table();
        };
    return output()
        .map(path -> parts.fill(filler, path))
        .orElseGet(() -> parts.fill(filler, main.terminal().out()));
  }
}
