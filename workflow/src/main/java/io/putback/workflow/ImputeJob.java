package io.putback.workflow;

import io.putback.api.OptionException;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import io.putback.formats.TableStream;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Model;
import io.putback.pipeline.Pipeline;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of {@link Workflow#impute}. */
final class ImputeJob {
  private final Job job;
  private Recipe recipe;
  private Pipeline pipeline;
  private final FillTally tally = new FillTally();

  ImputeJob(Job job) {
    this.job = job;
    this.recipe = job.recipe();
    this.pipeline = recipe.pipeline(job.catalogue());
    int imputations = recipe.get(FillSettings.IMPUTATIONS).orElse(1);
    if (imputations < 1) {
      throw new OptionException(
          "The setting `imputations` must be at least 1, not " + imputations + ".");
    }
  }

  /** Writes to the path or, if that is null, to the stream. */
  FillSummary run(TableSource in, @Nullable Path out, OutputStream stream) {
    check(in, out);
    Optional<TableSource> train = job.training();
    TableFile training = job.read(train.orElse(in));
    Model model = train(training);
    CellFiles.write(
        job.files().get(SideFile.MASK),
        job.files().get(SideFile.INTERVALS),
        cells -> {
          ReadOptions alike = recipe.readOptions().like(training);
          if (train.isPresent()
              && pipeline.fillsRowsAlone()
              && !draws()
              && !job.files().containsKey(SideFile.REPORT)) {
            TableStream.Filler filler =
                (part, firstRow) -> {
                  Imputation result = model.impute(part.table());
                  tally.add(part.holes(), result);
                  cells.add(part.holes(), result, firstRow);
                  return result.table();
                };
            TableStream parts = in.inParts(alike);
            (out == null ? parts.fill(filler, stream) : parts.fill(filler, out))
                .forEach(job.context()::warn);
            return;
          }
          TableFile file = train.isEmpty() ? training : in.read(alike, job.context());
          FilledFile filled = fill(file, model);
          if (out == null) {
            filled.write(stream);
          } else {
            filled.write(out);
          }
          cells.add(file.holes(), filled.completions().get(0), 0);
          job.write(SideFile.REPORT, () -> filled.report(in.title(), job.command()));
        });
    FillSummary summary = summary();
    job.write(SideFile.SUMMARY, summary::json);
    job.saveRecipe(SavedRecipe.spelledOut(recipe, summary), training);
    return summary;
  }

  FilledFile fill(TableFile file) {
    file.warnings().forEach(job.context()::warn);
    TableFile training = job.training().map(job::read).orElse(file);
    return fill(file, train(training));
  }

  private Model train(TableFile training) {
    recipe = job.withRolesOf(recipe, training.table());
    pipeline = recipe.pipeline(job.catalogue());
    FormulaCheck.ofFill(recipe, pipeline.name(), draws(), training.table(), job.context());
    return pipeline.train(training.table(), job.context());
  }

  private FilledFile fill(TableFile file, Model model) {
    List<Imputation> results =
        draws()
            ? model.draw(file.table(), recipe.get(FillSettings.IMPUTATIONS).orElse(1))
            : List.of(model.impute(file.table()));
    tally.add(file.holes(), results.get(0));
    FillSummary summary = summary();
    return new FilledFile(file, results, summary, SavedRecipe.spelledOut(recipe, summary));
  }

  private FillSummary summary() {
    tally.warningsOfBlanks().forEach(job.context()::warn);
    return new FillSummary(
        recipe.method(),
        recipe.roles(),
        job.context().seed(),
        draws(),
        tally,
        job.journal().warnings());
  }

  private boolean draws() {
    return recipe.isOn(FillSettings.DRAW) || recipe.changes(FillSettings.IMPUTATIONS);
  }

  private void check(TableSource in, @Nullable Path out) {
    if (job.files().containsKey(SideFile.INTERVALS)
        && (draws() || !recipe.isOn(FillSettings.ASSESS))) {
      throw new OptionException(
          "The values for the setting `intervals` come from the error estimate of best guesses, so they cannot go with the setting `assess = false`, the setting `draw` or the setting `imputations`.");
    }
    OutputPaths taken = new OutputPaths();
    Optional<TableSource> train = job.training();
    if (train.isPresent() && !train.get().isSame(in)) {
      taken.reads(FillSettings.TRAIN.toString(), train.get().path());
    } else if (train.isPresent() && in.path() == null) {
      throw new OptionException(
          "IN and the setting `train` cannot both be standard input; give one as a file.");
    }
    if (out != null) {
      TableFile.checkOutput(out);
    }
    // Only the filled table may take the input's place.
    job.checkFiles(in, taken.writes("the setting `output`", out), SideFile.values());
  }
}
