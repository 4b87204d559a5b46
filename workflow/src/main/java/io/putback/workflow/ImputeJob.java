package io.putback.workflow;

import io.putback.api.Context;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.formats.ReadOptions;
import io.putback.formats.TableFile;
import io.putback.formats.TableStream;
import io.putback.pipeline.Imputation;
import io.putback.pipeline.Model;
import io.putback.pipeline.Pipeline;
import io.putback.workflow.archive.ModelArchive;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of {@link Workflow#impute}. */
final class ImputeJob {
  private final Job job;
  private final Optional<SavedModel> saved;
  private final Context context;
  private Recipe recipe;
  private Pipeline pipeline;
  private final FillTally tally = new FillTally();

  ImputeJob(Job job) {
    this.job = job;
    saved = job.model().map(file -> SavedModel.read(file, job.catalogue(), job.context()));
    recipe = saved.map(model -> model.under(job.recipe())).orElse(job.recipe());
    context = job.context().withSeed(recipe.get(FillSettings.SEED).orElse(job.context().seed()));
    pipeline = recipe.pipeline(job.catalogue());
    int imputations = recipe.get(FillSettings.IMPUTATIONS).orElse(1);
    if (imputations < 1) {
      throw new OptionException(
          "The setting `imputations` must be at least 1, not " + imputations + ".");
    }
  }

  /** Writes to the path or, if that is null, to the stream. */
  FillSummary run(TableSource in, @Nullable Path out, OutputStream stream) {
    check(in, out);
    boolean itself = saved.isEmpty() && job.training().isEmpty();
    Optional<TableFile> training =
        saved.isPresent() ? Optional.empty() : Optional.of(job.read(job.training().orElse(in)));
    Model model = model(training);
    CellFiles.write(
        job.files().get(SideFile.MASK),
        job.files().get(SideFile.INTERVALS),
        cells -> {
          ReadOptions alike =
              training
                  .map(recipe.readOptions()::like)
                  .orElseGet(() -> saved.orElseThrow().readOptions(recipe));
          if (!itself
              && pipeline.fillsRowsAlone()
              && !draws()
              && !job.files().containsKey(SideFile.REPORT)) {
            TableStream.Filler filler =
                (part, firstRow) -> {
                  Imputation result = model.impute(part.table(), context);
                  tally.add(part, result);
                  cells.add(part.holes(), result, firstRow);
                  return result.table();
                };
            TableStream parts = in.inParts(alike);
            (out == null ? parts.fill(filler, stream) : parts.fill(filler, out))
                .forEach(job.context()::warn);
            return;
          }
          TableFile file = itself ? training.orElseThrow() : in.read(alike, job.context());
          FilledFile filled = fill(file, model, training);
          if (out == null) {
            filled.write(stream);
          } else {
            filled.write(out);
          }
          cells.add(file.holes(), filled.completions().get(0), 0);
          job.write(SideFile.REPORT, () -> filled.report(in.title(), job.command()));
        });
    Path modelFile = job.files().get(SideFile.MODEL);
    if (modelFile != null) {
      kept(model, training, context).write(modelFile);
    }
    FillSummary summary = summary();
    job.write(SideFile.SUMMARY, summary::json);
    training.ifPresentOrElse(
        read -> job.saveRecipe(used(summary), read),
        () -> job.saveRecipe(used(summary), Recipe::toml));
    return summary;
  }

  FilledFile fill(TableFile file) {
    file.warnings().forEach(job.context()::warn);
    Optional<TableFile> training =
        saved.isPresent()
            ? Optional.empty()
            : Optional.of(job.training().map(job::read).orElse(file));
    return fill(file, model(training), training);
  }

  /** Learns from a file, and fills nothing. */
  SavedModel train(Supplier<TableFile> in) {
    if (saved.isPresent() || job.training().isPresent()) {
      throw new OptionException(
          "A model learns from the table that it is given, so its recipe can have neither the setting `train` nor the setting `model`.");
    }
    Optional<TableFile> training = Optional.of(in.get());
    return kept(model(training), training, context);
  }

  /** The saved model, or else one that learns from the file. */
  private Model model(Optional<TableFile> training) {
    if (training.isEmpty()) {
      Model loaded = saved.orElseThrow().model();
      return recipe.isOn(FillSettings.ASSESS) ? loaded : loaded.withoutAssessment();
    }
    recipe = job.withRolesOf(recipe, training.get().table());
    pipeline = recipe.pipeline(job.catalogue());
    FormulaCheck.ofFill(recipe, pipeline.name(), draws(), training.get().table(), context);
    return pipeline.train(training.get().table(), context);
  }

  private SavedModel kept(Model model, Optional<TableFile> training, Context saving) {
    return saved.orElseGet(
        () -> SavedModel.of(recipe, model, training.map(TableFile::spellings), true, saving));
  }

  /** The recipe that repeats this run. A saved model has spelled out its own settings. */
  private Recipe used(FillSummary summary) {
    return saved.isPresent() ? job.recipe() : SavedRecipe.spelledOut(recipe, summary);
  }

  private FilledFile fill(TableFile file, Model model, Optional<TableFile> training) {
    List<Imputation> results =
        draws()
            ? model.draw(file.table(), recipe.get(FillSettings.IMPUTATIONS).orElse(1), context)
            : List.of(model.impute(file.table(), context));
    tally.add(file, results.get(0));
    FillSummary summary = summary();
    return new FilledFile(
        file, results, summary, used(summary), saving -> kept(model, training, saving));
  }

  private FillSummary summary() {
    tally.warningsOfBlanks().forEach(job.context()::warn);
    tally.warningOfCodes().ifPresent(job.context()::warn);
    tally.warningOfDrift().ifPresent(job.context()::warn);
    return new FillSummary(
        recipe.method(), recipe.roles(), context.seed(), draws(), tally, job.journal().warnings());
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
    Path input = in.path();
    if (input != null && ModelArchive.isModel(input)) {
      throw new DataException(
          input
              + " is a saved model, not a table; give it with the setting `model`, and the table to fill as IN.");
    }
    OutputPaths taken =
        new OutputPaths().reads(FillSettings.MODEL.toString(), job.model().orElse(null));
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
