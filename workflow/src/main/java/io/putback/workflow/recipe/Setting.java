package io.putback.workflow.recipe;

import io.putback.api.Fills;
import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.api.SettingMentions;
import io.putback.formats.ReadOptions;
import io.putback.pipeline.Pipeline;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a {@link Recipe}. Its declaration gives its key in a recipe file, its flag, its
 * help, and what it does. They are the constants of {@link FileSettings}, {@link FillSettings},
 * {@link AssessSettings} and {@link PoolSettings}, and never change once declared.
 *
 * @param <T> a text, a number, a switch, a list of texts, or a text for each of some columns
 */
public final class Setting<T> {
  private final String key;
  private final String label;
  private final String help;
  private final ValueForm<T> form;
  private List<String> flags;
  private @Nullable T usual;
  private BiFunction<ReadOptions, T, ReadOptions> reading = (options, value) -> options;
  private BiFunction<Pipeline, T, Pipeline> filling = (pipeline, value) -> pipeline;
  private Consumer<T> check = value -> {};

  /** A setting whose flag is its key; {@code label} stands for its value in the help. */
  Setting(String key, String label, ValueForm<T> form, String help) {
    this.key = key;
    this.label = label;
    this.form = form;
    this.help = help;
    this.flags = List.of("--" + key);
  }

  /** A switch. Its flag and its help are for turning it from the usual position. */
  static Setting<Boolean> toggle(String key, boolean usual, String help) {
    Setting<Boolean> setting = new Setting<>(key, "", ValueForm.SWITCH, help);
    setting.usual = usual;
    return usual ? setting.flags("--no-" + key) : setting;
  }

  Setting<T> flags(String... names) {
    flags = List.of(names);
    return this;
  }

  /** Says how it changes the reading of a file. */
  Setting<T> reads(BiFunction<ReadOptions, T, ReadOptions> change) {
    reading = change;
    return this;
  }

  /** Says how it changes a pipeline. */
  Setting<T> fills(BiFunction<Pipeline, T, Pipeline> change) {
    filling = change;
    return this;
  }

  /** For a setting that a job reads itself: how to refuse a bad value as soon as it is set. */
  Setting<T> checks(Consumer<T> refusal) {
    check = refusal;
    return this;
  }

  /** A change for a setting by column, from the change for one column. */
  static <S> BiFunction<S, Map<String, String>, S> each(
      BiFunction<S, Map.Entry<String, String>, S> change) {
    return (start, values) -> {
      S changed = start;
      for (Map.Entry<String, String> value : values.entrySet()) {
        changed = change.apply(changed, value);
      }
      return changed;
    };
  }

  /** A change for a list, from the change for one item. */
  static <S> BiFunction<S, List<String>, S> every(BiFunction<S, String, S> change) {
    return (start, items) -> {
      S changed = start;
      for (String item : items) {
        changed = change.apply(changed, item);
      }
      return changed;
    };
  }

  /** The constant that a word names, in lower case and with hyphens. */
  static <E extends Enum<E>> E choice(String kind, E[] values, String typed) {
    List<String> names =
        Arrays.stream(values)
            .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = names.indexOf(typed.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw OptionException.unknown(kind, typed, names);
    }
    return values[index];
  }

  /** Its name in a recipe file. */
  public String key() {
    return key;
  }

  /** Its names on the command line, the longest last. */
  public List<String> flags() {
    return flags;
  }

  /** What stands for its value in the help; empty for a switch. */
  public String label() {
    return label;
  }

  /** What its flag does, in a sentence or two. */
  public String help() {
    return help;
  }

  /** The class of its values. */
  public Class<?> type() {
    return form.type();
  }

  /** How a message names it: see {@link SettingMentions}. */
  @Override
  public String toString() {
    return "the setting `" + key + (Boolean.TRUE.equals(usual) ? " = false`" : "`");
  }

  ValueForm<T> form() {
    return form;
  }

  Optional<T> usual() {
    return Optional.ofNullable(usual);
  }

  /** An immutable copy of a value, once it is known to be one that this setting takes. */
  T accept(Object value) {
    T accepted = form.copy(this, value);
    check.accept(accepted);
    // A trial run brings out what the options or the pipeline would refuse.
    Method idle = (training, context) -> (table, run) -> Fills.of(table).build();
    Objects.requireNonNull(reading.apply(ReadOptions.defaults(), accepted));
    Objects.requireNonNull(filling.apply(Pipeline.of(idle), accepted));
    return accepted;
  }

  ReadOptions apply(Recipe recipe, ReadOptions options) {
    return recipe.get(this).map(value -> reading.apply(options, value)).orElse(options);
  }

  Pipeline apply(Recipe recipe, Pipeline pipeline) {
    return recipe.get(this).map(value -> filling.apply(pipeline, value)).orElse(pipeline);
  }
}
