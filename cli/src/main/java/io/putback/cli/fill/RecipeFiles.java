package io.putback.cli.fill;

import io.putback.cli.shell.Invocation;
import io.putback.workflow.SideFile;
import io.putback.workflow.Workflow;
import io.putback.workflow.output.OutputPaths;
import io.putback.workflow.recipe.Recipe;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --recipe} and {@code --save-recipe}. */
final class RecipeFiles {
  @Option(
      names = "--recipe",
      paramLabel = "FILE",
      description = "Take the settings from a TOML file; flags override it.")
  private @Nullable Path from;

  @Option(
      names = "--save-recipe",
      paramLabel = "FILE",
      description = "Write every setting of this run, with what was discovered, as TOML.")
  private @Nullable Path to;

  /** The file's settings, under those that were typed. */
  Recipe recipe(Invocation main, @Nullable Path... outputs) {
    if (from == null) {
      return main.typed();
    }
    for (Path output : outputs) {
      new OutputPaths().reads("--recipe", from).writes("The output", output);
    }
    return Recipe.read(from).overriddenBy(main.typed());
  }

  Workflow workflow(Recipe recipe, Invocation main) {
    return Workflow.of(recipe, main.catalogue(), main.context()).with(SideFile.RECIPE, to);
  }
}
