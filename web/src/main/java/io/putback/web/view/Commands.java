package io.putback.web.view;

import io.putback.web.session.Upload;
import io.putback.workflow.output.ShellWords;
import io.putback.workflow.recipe.AssessSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The command lines that repeat the page's jobs.
 *
 * @param extra what every one of them needs beside its recipe
 */
public record Commands(List<String> extra) {
  String impute(Upload upload, Recipe recipe, String... outputs) {
    return line("impute", upload, recipe.arguments(Recipe.settings()), outputs);
  }

  String assess(Upload upload, Recipe recipe) {
    // There --method is one of the methods to rank.
    Recipe ranked =
        recipe.changes(AssessSettings.METHODS) ? recipe.without(FillSettings.METHOD) : recipe;
    return line("assess", upload, ranked.without(FillSettings.ASSESS).arguments(Recipe.settings()));
  }

  /** A file's name as an argument that cannot be taken for an option. */
  static String path(String name) {
    return name.startsWith("-") ? "./" + name : name;
  }

  private String line(String command, Upload upload, List<String> settings, String... outputs) {
    return Stream.of(
            List.of("putback", command, path(upload.path())), settings, extra, List.of(outputs))
        .flatMap(List::stream)
        .map(ShellWords::quoted)
        .collect(Collectors.joining(" "));
  }
}
