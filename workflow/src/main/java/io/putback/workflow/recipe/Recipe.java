package io.putback.workflow.recipe;

import io.putback.analysis.inference.Regression;
import io.putback.api.Catalogue;
import io.putback.api.DataException;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.Roles;
import io.putback.evaluation.Assessment;
import io.putback.formats.ReadOptions;
import io.putback.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every setting of a job, as data. It is immutable. On the same input, the same recipe gives the
 * same bytes. A job uses the settings that concern it, so one recipe can serve several.
 *
 * <pre>{@code
 * Recipe recipe = Recipe.of("forest").with(FillSettings.BOUNDS, Map.of("age", "0:120"));
 * }</pre>
 */
public final class Recipe {
  private final Map<Setting<?>, Object> values;
  private final RecipeSource source;

  private Recipe(Map<Setting<?>, Object> values, RecipeSource source) {
    this.values = values;
    this.source = source;
  }

  /** A recipe that sets nothing. */
  public static Recipe defaults() {
    return new Recipe(Map.of(), new RecipeSource("", ""));
  }

  /** A recipe for the method that a spec names, such as {@code knn:k=5}. */
  public static Recipe of(String spec) {
    return defaults().with(FillSettings.METHOD, spec);
  }

  /**
   * Reads a recipe file. A relative path in it starts from the file's folder.
   *
   * @throws DataException if it cannot be read or has a mistake, whose line is named
   */
  public static Recipe read(Path file) {
    return RecipeToml.read(file);
  }

  /** Reads the text that {@link #toml} gives, and refuses a mistake as {@link #read} does. */
  public static Recipe parse(String toml) {
    return RecipeToml.parse(new RecipeSource("The recipe", toml));
  }

  /** Every setting that there is. */
  public static List<Setting<?>> settings() {
    return Stream.of(
            FillSettings.all(), AssessSettings.all(), PoolSettings.all(), FileSettings.all())
        .flatMap(List::stream)
        .toList();
  }

  /**
   * This recipe with a setting's value replaced.
   *
   * @throws OptionException if the setting does not take the value
   */
  public <T> Recipe with(Setting<T> setting, T value) {
    return put(setting, value);
  }

  /**
   * Like {@link #with}, for a value as a parser gives it: any number for a number, a text for a
   * list of one, and a list of COLUMN=VALUE texts for values by column.
   */
  public <T> Recipe withParsed(Setting<T> setting, Object value) {
    return put(setting, setting.form().fromArguments(setting, value));
  }

  private Recipe put(Setting<?> setting, Object value) {
    if (List.of().equals(value) || Map.of().equals(value)) {
      return without(setting);
    }
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.put(setting, setting.accept(value));
    return new Recipe(changed, source);
  }

  /** This recipe with a setting left to its default. */
  public Recipe without(Setting<?> setting) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    changed.remove(setting);
    return new Recipe(changed, source);
  }

  /**
   * This recipe under another's settings. Values by column are overridden column by column. Lists
   * are added to, except the methods and columns to assess. A way of pooling displaces the others.
   */
  public Recipe overriddenBy(Recipe other) {
    Recipe merged = this;
    if (PoolSettings.ways().stream().anyMatch(way -> other.changes(way) && !changes(way))) {
      for (Setting<?> way : PoolSettings.ways()) {
        merged = merged.without(way);
      }
    }
    for (Setting<?> setting : settings()) {
      merged = merged.merge(setting, other);
    }
    return merged;
  }

  private <T> Recipe merge(Setting<T> setting, Recipe other) {
    return other
        .get(setting)
        .map(over -> get(setting).map(own -> setting.form().merge().apply(own, over)).orElse(over))
        .map(value -> with(setting, value))
        .orElse(this);
  }

  /** This recipe with those of the switches that it leaves out set to their defaults. */
  public Recipe withDefaults(List<Setting<?>> settings) {
    Map<Setting<?>, Object> changed = new HashMap<>(values);
    settings.forEach(setting -> setting.usual().ifPresent(on -> changed.putIfAbsent(setting, on)));
    return new Recipe(changed, source);
  }

  /** A setting's value; empty if it is left to its default. */
  public <T> Optional<T> get(Setting<T> setting) {
    return Optional.ofNullable(values.get(setting)).flatMap(setting.form().convert());
  }

  /** Whether a switch is on, by this recipe or by default. */
  public boolean isOn(Setting<Boolean> setting) {
    return get(setting).or(setting::usual).orElse(false);
  }

  /** Whether a setting has a value, other than a switch's default. */
  public boolean changes(Setting<?> setting) {
    return get(setting).isPresent() && !get(setting).equals(setting.usual());
  }

  /** The spec of the method that fills a table: the one that is set, or else the default. */
  public String method() {
    boolean drawn = isOn(FillSettings.DRAW) || changes(FillSettings.IMPUTATIONS);
    boolean forInference =
        get(FillSettings.IMPUTATIONS).orElse(1) > 1 || (drawn && changes(PoolSettings.FORMULA));
    return get(FillSettings.METHOD).orElse(forInference ? FormulaDraws.usualMethod(this) : "auto");
  }

  /** The time and the unit that are set. */
  public Roles roles() {
    return new Roles(
        get(FillSettings.TIME).filter(name -> !name.isEmpty()),
        FormulaDraws.unit(this).filter(name -> !name.isEmpty()));
  }

  /** How to read a file. */
  public ReadOptions readOptions() {
    ReadOptions options = ReadOptions.defaults();
    for (Setting<?> setting : settings()) {
      options = setting.apply(this, options);
    }
    return options;
  }

  /**
   * How to fill a table, with the catalogue's methods. Blanks that are found not to apply are left.
   */
  public Pipeline pipeline(Catalogue catalogue) {
    Pipeline pipeline = Pipeline.of(catalogue.method(FormulaDraws.spec(this))).withSkipping(true);
    for (String column : FormulaDraws.intact(this)) {
      pipeline = pipeline.withIntact(column);
    }
    for (var type : get(FileSettings.TYPE).orElse(Map.of()).entrySet()) {
      // Numbers that the user calls numbers are no codes.
      pipeline = pipeline.withoutRule("codes `" + type.getKey().replace("`", "``") + "`");
    }
    Recipe applied = FormulaDraws.applied(this);
    for (Setting<?> setting : settings()) {
      pipeline = setting.apply(applied, pipeline);
    }
    // Columns with the same spec share one fit.
    Map<String, Method> methods = new HashMap<>();
    for (var other : get(FillSettings.METHOD_FOR).orElse(Map.of()).entrySet()) {
      Method method = methods.computeIfAbsent(other.getValue(), catalogue::method);
      pipeline = pipeline.withMethodFor(other.getKey(), method);
    }
    return pipeline;
  }

  /** How to rank methods. */
  public Assessment assessment() {
    return AssessSettings.assessment(this);
  }

  /**
   * The model to estimate.
   *
   * @throws OptionException if there is no formula
   */
  public Regression regression() {
    return PoolSettings.regression(this);
  }

  /**
   * Does some work with this recipe. If that finds a name unknown, such as a column's or a
   * method's, and the name came from a recipe's text, the error gains its line.
   */
  public <R> R locatingMistakes(Supplier<R> work) {
    try {
      return work.get();
    } catch (OptionException mistake) {
      throw source.locate(mistake);
    }
  }

  Recipe from(RecipeSource text) {
    return new Recipe(values, text);
  }

  /** The flags that give those of the settings their values here, a word at a time. */
  public List<String> arguments(List<Setting<?>> settings) {
    List<String> words = new ArrayList<>();
    for (Setting<?> setting : settings.stream().filter(this::changes).toList()) {
      Object value = get(setting).orElseThrow();
      String flag = setting.flags().get(setting.flags().size() - 1);
      if (value instanceof Boolean on) {
        words.add((on ? "--" : "--no-") + setting.key());
      } else {
        ValueForm.arguments(value)
            .map(text -> text.startsWith("-") ? List.of(flag + "=" + text) : List.of(flag, text))
            .forEach(words::addAll);
      }
    }
    return List.copyOf(words);
  }

  /** The recipe as TOML that a person can edit. */
  public String toml() {
    return RecipeToml.format(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Recipe recipe && values.equals(recipe.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return toml();
  }
}
