package io.putback.workflow;

import io.putback.api.Catalogue;
import io.putback.api.Context;
import io.putback.api.Journal;
import io.putback.api.OptionException;
import io.putback.api.Roles;
import io.putback.api.Table;
import io.putback.formats.TableFile;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What every job has for one run.
 *
 * @param journal all that the context has been told
 */
record Job(
    Recipe recipe,
    Catalogue catalogue,
    Context context,
    Journal journal,
    Map<SideFile, Path> files,
    String command) {

  Optional<TableSource> training() {
    return recipe.get(FillSettings.TRAIN).map(TableSource::named);
  }

  TableFile read(TableSource source) {
    return source.read(recipe.readOptions(), context);
  }

  /**
   * A recipe with the time and the unit that a table shows spelled out. What is learned from
   * another table promises independent rows, so then none is looked for.
   */
  Recipe withRolesOf(Recipe given, Table table) {
    if (given.changes(FillSettings.TRAIN)) {
      return given;
    }
    Roles found = given.pipeline(catalogue).withRolesOf(table).roles();
    Recipe timed = found.time().map(name -> given.with(FillSettings.TIME, name)).orElse(given);
    return found.unit().map(name -> timed.with(FillSettings.UNIT, name)).orElse(timed);
  }

  /** Refuses a side file that this job does not write, cannot write, or must not write over. */
  void checkFiles(TableSource in, OutputPaths taken, SideFile... offered) {
    taken.reads("the input", in.path());
    training().ifPresent(train -> taken.reads(FillSettings.TRAIN.toString(), train.path()));
    files.forEach(
        (kind, file) -> {
          if (!List.of(offered).contains(kind)) {
            throw new OptionException("This job has no file for " + kind.mention() + ".");
          }
          taken.writes(kind.mention(), file);
        });
  }

  void write(SideFile kind, Supplier<String> text) {
    Path file = files.get(kind);
    if (file != null) {
      OutputPaths.write(file, text.get());
    }
  }

  /** Saves the recipe as it was used, so that a change of defaults cannot change its result. */
  void saveRecipe(Recipe used, TableFile read) {
    saveRecipe(
        used.with(FillSettings.SEED, context.seed()), saved -> SavedRecipe.text(saved, read));
  }

  void saveRecipe(Recipe used, Function<Recipe, String> text) {
    Path file = files.get(SideFile.RECIPE);
    if (file != null) {
      Recipe saved = used;
      Path folder = OutputPaths.real(file.toAbsolutePath().resolveSibling("."));
      for (Setting<String> setting : List.of(FillSettings.TRAIN, FillSettings.MODEL)) {
        Optional<Path> read =
            recipe
                .get(setting)
                .map(TableSource::named)
                .map(TableSource::path)
                .map(OutputPaths::real);
        if (read.isPresent()) {
          // A path within the recipe's folder stays right when the folder is moved.
          Path path = read.get().startsWith(folder) ? folder.relativize(read.get()) : read.get();
          saved = saved.with(setting, path.toString());
        }
      }
      OutputPaths.write(file, text.apply(saved));
    }
  }

  Optional<Path> model() {
    return recipe
        .get(FillSettings.MODEL)
        .map(
            name ->
                Objects.requireNonNullElse(TableSource.named(name).path(), Path.of("/dev/stdin")));
  }
}
