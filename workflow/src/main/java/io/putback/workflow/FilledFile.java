package io.putback.workflow;

import io.putback.api.Context;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.pipeline.Imputation;
import io.putback.workflow.output.ReportPages;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** A file with its holes filled, in memory. It is immutable. */
public final class FilledFile {
  private final TableFile file;
  private final List<Imputation> completions;
  private final FillSummary summary;
  private final Recipe recipe;
  private final Function<Context, SavedModel> saver;

  FilledFile(
      TableFile file,
      List<Imputation> completions,
      FillSummary summary,
      Recipe recipe,
      Function<Context, SavedModel> saver) {
    this.saver = saver;
    this.file = file;
    this.completions = completions;
    this.summary = summary;
    this.recipe = recipe;
  }

  /** The best guesses, or each drawn completion. */
  public List<Imputation> completions() {
    return completions;
  }

  /** What was done to each column. */
  public FillSummary summary() {
    return summary;
  }

  /** The text of the recipe that repeats this fill, as {@link SideFile#RECIPE} has it. */
  public String savedRecipe() {
    return SavedRecipe.text(recipe, file);
  }

  /**
   * The model that made this fill, as {@link SideFile#MODEL} has it. It has more to learn first.
   */
  public SavedModel model(Context context) {
    return saver.apply(context);
  }

  /** Writes the file in the format of the path's extension; several imputations in long form. */
  public void write(Path out) {
    if (isLong()) {
      file.writeLong(tables(), out);
    } else {
      file.write(tables().get(0), out);
    }
  }

  /** Writes the file as text. The stream stays open. */
  public void write(OutputStream out) {
    if (isLong()) {
      file.writeLong(tables(), out);
    } else {
      file.write(tables().get(0), out);
    }
  }

  /** The report, as one HTML page; {@code command} is shown as the way to repeat the fill. */
  public String report(String title, String command) {
    String how =
        (summary.drawn() ? "draws from " : "")
            + summary.method()
            + (isLong() ? " (charts show the first completion)" : "");
    return new ReportPages(title, command, summary.warnings())
        .impute(completions.get(0), file.holes(), how);
  }

  private boolean isLong() {
    return recipe.changes(FillSettings.IMPUTATIONS);
  }

  private List<Table> tables() {
    return completions.stream().map(Imputation::table).toList();
  }
}
