package io.putback.workflow;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Journal;
import io.putback.formats.TableFile;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Does a whole job as a recipe says, from file to file. It is immutable. Files are checked before
 * the work, and each is written whole or not at all.
 *
 * <pre>{@code
 * FillSummary summary =
 *     Workflow.of(Recipe.read(Path.of("survey.toml")))
 *         .with(SideFile.REPORT, Path.of("report.html"))
 *         .impute(Path.of("survey.csv"), Path.of("filled.csv"));
 * }</pre>
 */
public final class Workflow {
  private final Recipe recipe;
  private final Catalogue catalogue;
  private final Context context;
  private final Map<SideFile, Path> files;
  private final String command;

  private Workflow(
      Recipe recipe,
      Catalogue catalogue,
      Context context,
      Map<SideFile, Path> files,
      String command) {
    this.recipe = recipe;
    this.catalogue = catalogue;
    this.context = context;
    this.files = files;
    this.command = command;
  }

  /** A workflow with the installed methods, every processor and, if the recipe has none, seed 0. */
  public static Workflow of(Recipe recipe) {
    return of(recipe, Catalogue.load(), Context.seeded(0));
  }

  /** A workflow with a catalogue's methods, in a context whose seed the recipe's replaces. */
  public static Workflow of(Recipe recipe, Catalogue catalogue, Context context) {
    return new Workflow(recipe, catalogue, context, Map.of(), "");
  }

  /** Also writes a side file, or for null does not. */
  public Workflow with(SideFile kind, @Nullable Path file) {
    Map<SideFile, Path> more = new TreeMap<>(files);
    more.compute(kind, (key, old) -> file);
    return new Workflow(recipe, catalogue, context, more, command);
  }

  /** Has a report show the command that repeats the job. */
  public Workflow withCommand(String command) {
    return new Workflow(recipe, catalogue, context, files, command);
  }

  /**
   * Fills a file, and writes it in the format of the extension of {@code out}. Best guesses from a
   * training table are streamed, so that a text file may then be larger than memory.
   */
  public FillSummary impute(Path in, Path out) {
    return impute(TableSource.of(in), out);
  }

  /** Like {@link #impute(Path, Path)}, from any source. */
  public FillSummary impute(TableSource in, Path out) {
    return run(job -> new ImputeJob(job).run(in, out, OutputStream.nullOutputStream()));
  }

  /** Like {@link #impute(Path, Path)}, to a stream, which stays open. */
  public FillSummary impute(TableSource in, OutputStream out) {
    return run(job -> new ImputeJob(job).run(in, null, out));
  }

  /**
   * Fills a file that was read with the recipe's options. It writes nothing, not even side files.
   */
  public FilledFile fill(TableFile file) {
    return run(job -> new ImputeJob(job).fill(file));
  }

  /** Learns from a file all that is needed to fill others, and writes nothing. */
  public SavedModel train(Path in) {
    return run(job -> new ImputeJob(job).train(() -> job.read(TableSource.of(in))));
  }

  /** The same, from a file that was read already. */
  public SavedModel train(TableFile file) {
    return run(job -> new ImputeJob(job).train(() -> file));
  }

  /** Ranks methods by deleting known cells and putting them back. */
  public MethodRanking assess(TableSource in) {
    return run(job -> new AssessJob(job).run(in));
  }

  /** Estimates the recipe's formula on a table with holes, or on completions in long form. */
  public PooledEstimate pool(TableSource in) {
    return run(job -> new PoolJob(job).run(in));
  }

  /** Pools another program's results: a table of imputation, term, estimate, se and perhaps df. */
  public PooledEstimate poolEstimates(TableSource results) {
    return run(job -> new PoolJob(job).runOnEstimates(results));
  }

  private <R> R run(Function<Job, R> work) {
    Journal journal = new Journal(context.listener());
    long seed = recipe.get(FillSettings.SEED).orElse(context.seed());
    Context heard = context.withSeed(seed).withListener(journal);
    return recipe.locatingMistakes(
        () -> work.apply(new Job(recipe, catalogue, heard, journal, files, command)));
  }
}
