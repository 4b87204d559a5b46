package io.putback.web.session;

import io.putback.api.DataException;
import io.putback.web.http.Refusal;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.PoolSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings that the browser may change. None of them names a file. */
public final class PageSettings {
  private static final Map<String, String> TITLES =
      Map.ofEntries(
          Map.entry("missing", "Markers of a hole"),
          Map.entry("missing-in", "Codes for missing"),
          Map.entry("decimal", "Decimal mark"),
          Map.entry("header", "First row holds names"),
          Map.entry("keep", "Leave its holes"),
          Map.entry("method-for", "Column's method"),
          Map.entry("by", "Fill within groups of"),
          Map.entry("outliers", "Ignore outliers beyond"),
          Map.entry("rounding", "Round as the known cells are"),
          Map.entry("assess", "Estimate the error"),
          Map.entry("draw", "Draw plausible values"),
          Map.entry("max-gap", "Longest gap to fill"),
          Map.entry("discovery", "Look for rules, time and unit"));

  private PageSettings() {}

  /** Those that shape the reading and the fill, and that undo and redo follow. */
  public static List<Setting<?>> editable() {
    List<Setting<?>> own =
        List.of(FillSettings.METHOD, FillSettings.SEED, FillSettings.DRAW, FillSettings.ASSESS);
    return Stream.of(own, FillSettings.shaping(), FileSettings.all())
        .flatMap(List::stream)
        .toList();
  }

  /** Those of a request for several imputations. */
  public static List<Setting<?>> ofImputations() {
    return List.of(FillSettings.IMPUTATIONS, PoolSettings.FORMULA);
  }

  /** The name of a setting's control. */
  public static String title(String key) {
    return TITLES.getOrDefault(
        key, key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1).replace('-', ' '));
  }

  /** A recipe with new values by key; null restores a default. */
  public static Recipe changed(
      Recipe recipe, Map<String, @Nullable Object> values, List<Setting<?>> allowed) {
    Recipe changed = recipe;
    for (Map.Entry<String, @Nullable Object> entry : values.entrySet()) {
      Setting<?> setting =
          allowed.stream()
              .filter(own -> own.key().equals(entry.getKey()))
              .findFirst()
              .orElseThrow(
                  () -> Refusal.malformed("The page cannot set '" + entry.getKey() + "' here."));
      Object value = entry.getValue();
      changed = value == null ? changed.without(setting) : changed.withParsed(setting, value);
      // A switch that is turned back leaves the recipe as it was, and its fill valid.
      changed = changed.changes(setting) ? changed : changed.without(setting);
    }
    return changed;
  }

  /** A recipe without the settings of other jobs. One that learns from another file is refused. */
  public static Recipe editablePart(Recipe recipe) {
    if (recipe.changes(FillSettings.TRAIN)) {
      throw new DataException(
          "This recipe learns from another file, and the page opens no file by its path; use 'putback impute --recipe'.");
    }
    Recipe part = recipe;
    for (Setting<?> setting : Recipe.settings()) {
      part = editable().contains(setting) && recipe.changes(setting) ? part : part.without(setting);
    }
    return part;
  }
}
