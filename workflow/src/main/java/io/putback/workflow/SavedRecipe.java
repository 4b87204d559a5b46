package io.putback.workflow;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.formats.TableFile;
import io.putback.pipeline.TableRule;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A run's recipe as it is saved: with what was left to defaults or discovered spelled out. */
final class SavedRecipe {
  private SavedRecipe() {}

  /** The recipe that gives a fill again without leaving anything to be discovered. */
  static Recipe spelledOut(Recipe recipe, FillSummary summary) {
    return withRules(recipe, summary.rules())
        .with(FillSettings.METHOD, summary.method())
        .with(FillSettings.SEED, summary.seed())
        .withDefaults(FillSettings.all());
  }

  /** The recipe with these rules, and no search for more. */
  static Recipe withRules(Recipe recipe, List<TableRule> rules) {
    Recipe fixed = recipe.without(FillSettings.DROP_RULE).with(FillSettings.DISCOVERY, false);
    return rules.isEmpty()
        ? fixed
        : fixed.with(FillSettings.RULE, rules.stream().map(TableRule::text).toList());
  }

  /** Detected types are comments, since a type that is given silences the warnings about it. */
  static String text(Recipe recipe, TableFile read) {
    Map<String, String> types = new LinkedHashMap<>();
    for (Column column : read.table().columns()) {
      boolean ordered = column.type() == ColumnType.ORDINAL;
      if (!ordered || column.labels().size() > 1) {
        types.put(
            column.name(),
            Json.typeName(column.type())
                + (ordered ? ":" + String.join("<", column.labels()) : ""));
      }
    }
    recipe.get(FileSettings.TYPE).ifPresent(given -> types.keySet().removeAll(given.keySet()));
    return recipe.toml()
        + "\n# Detected in the file: "
        + read.detected().entrySet().stream()
            .map(found -> found.getKey() + " " + found.getValue().replaceAll("\\p{Cc}", " "))
            .collect(Collectors.joining("; "))
        + ".\n# To fix or change a detected type, remove its '#'.\n"
        + Recipe.defaults()
            .with(FileSettings.TYPE, types)
            .toml()
            .lines()
            .filter(line -> line.startsWith("type."))
            .map(line -> "# " + line + "\n")
            .collect(Collectors.joining());
  }
}
