package io.putback.workflow.recipe;

import io.putback.evaluation.Assessment;
import io.putback.evaluation.Deletion;
import java.util.List;

/** The settings that say how to rank methods by deleting known cells and putting them back. */
public final class AssessSettings {
  /** The specs to rank; without them, the recipe's one method, or else five usual ones. */
  public static final Setting<List<String>> METHODS =
      new Setting<>(
              "methods",
              "SPEC",
              ValueForm.SELECTION,
              "A method to assess. Repeatable (default: auto, forest, em, knn and mean).")
          .flags("-m", "--method");

  /** The columns to assess. */
  public static final Setting<List<String>> COLUMN =
      new Setting<>(
          "column",
          "NAME",
          ValueForm.SELECTION,
          "A column to assess. Repeatable (default: those with holes, or else all).");

  /** How often to delete and put back. */
  public static final Setting<Integer> RUNS =
      new Setting<>("runs", "T", ValueForm.COUNT, "How often to delete and put back (default: 5).")
          .checks(Assessment.defaults()::withRuns);

  /** The share of known cells to delete in a run. */
  public static final Setting<Double> DELETE =
      new Setting<>(
              "delete",
              "SHARE",
              ValueForm.NUMBER,
              "The share of known cells to delete in a run (default: 0.1).")
          .checks(Assessment.defaults()::withShare);

  /** The column whose labels or quartiles get results of their own. */
  public static final Setting<String> SEGMENT =
      new Setting<>(
          "segment",
          "COLUMN",
          ValueForm.TEXT,
          "Give results for each of this column's labels or quartiles, and balance the deletion across them.");

  /** How the cells to delete are chosen. */
  public static final Setting<String> DELETION =
      new Setting<>(
              "deletion",
              "HOW",
              ValueForm.TEXT,
              "random, patterns (grow each missingness pattern by SHARE), segments or gaps (runs like the real ones; the default with a time or a unit).")
          .checks(AssessSettings::deletion);

  private AssessSettings() {}

  /** All of them, in the order of the help. */
  public static List<Setting<?>> all() {
    return List.of(METHODS, COLUMN, RUNS, DELETE, SEGMENT, DELETION);
  }

  static Assessment assessment(Recipe recipe) {
    Assessment usual = Assessment.defaults();
    Assessment assessment =
        usual
            .withRuns(recipe.get(RUNS).orElse(usual.runs()))
            .withShare(recipe.get(DELETE).orElse(usual.share()))
            .withColumns(recipe.get(COLUMN).orElse(List.of()));
    assessment = recipe.get(SEGMENT).map(assessment::withSegments).orElse(assessment);
    return recipe
        .get(DELETION)
        .map(AssessSettings::deletion)
        .map(assessment::withDeletion)
        .orElse(assessment);
  }

  private static Deletion deletion(String word) {
    return Setting.choice("setting `deletion`", Deletion.values(), word);
  }
}
