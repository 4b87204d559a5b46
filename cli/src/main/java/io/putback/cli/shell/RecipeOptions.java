package io.putback.cli.shell;

import io.putback.api.OptionException;
import io.putback.workflow.recipe.FileSettings;
import io.putback.workflow.recipe.FillSettings;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The options that are a recipe's settings. They are made from the settings' declarations. */
public final class RecipeOptions {
  private static final String NO_HEADER = "--no-header";

  /** A command that reads a table. */
  public interface Taker {
    /** The settings that it takes beside those for reading. */
    default Stream<Setting<?>> settings() {
      return Stream.empty();
    }
  }

  private RecipeOptions() {}

  /** Gives a command the options for its settings, if it takes any. */
  public static void addTo(CommandSpec command) {
    if (command.userObject() instanceof Taker taker) {
      settings(taker).forEach(setting -> command.addOption(option(setting)));
      command.addOption(
          OptionSpec.builder(NO_HEADER)
              .description("The first row is data; columns are named column1, column2...")
              .build());
    }
  }

  private static List<Setting<?>> settings(Taker taker) {
    // The seed is an option of every command.
    return Stream.concat(taker.settings(), FileSettings.all().stream())
        .filter(setting -> !setting.equals(FillSettings.SEED))
        .toList();
  }

  private static OptionSpec option(Setting<?> setting) {
    OptionSpec.Builder option =
        OptionSpec.builder(setting.flags().toArray(String[]::new))
            .description(setting.help().replace("%", "%%"));
    if (setting.type() == Boolean.class) {
      return option.type(boolean.class).build();
    }
    option.paramLabel(setting.label());
    return setting.type() == List.class || setting.type() == Map.class
        ? option.type(List.class).auxiliaryTypes(String.class).build()
        : option.type(setting.type()).build();
  }

  /** The same options, for {@link PlainArguments}. */
  public static List<PlainArguments.Form> forms(Taker taker) {
    List<PlainArguments.Form> forms = new ArrayList<>();
    for (Setting<?> setting : settings(taker)) {
      forms.add(new PlainArguments.Form(setting.flags(), setting.type()));
    }
    return forms;
  }

  /** The settings that were typed. */
  public static Recipe typed(ParseResult parsed) {
    Recipe recipe =
        parsed.commandSpec().userObject() instanceof Taker taker
            ? typed(taker, flag -> parsed.matchedOptionValue(flag, null))
            : Recipe.defaults();
    if (!parsed.matchedOptionValue(NO_HEADER, false)) {
      return recipe;
    }
    if (recipe.isOn(FileSettings.HEADER)) {
      throw new OptionException("--header and --no-header contradict each other; give one.");
    }
    return recipe.with(FileSettings.HEADER, false);
  }

  /** The settings that were typed, given the value of each flag. */
  public static Recipe typed(Taker taker, Function<String, @Nullable Object> values) {
    Recipe recipe = Recipe.defaults();
    for (Setting<?> setting : settings(taker)) {
      List<String> flags = setting.flags();
      Object value = values.apply(flags.get(0));
      if (value != null) {
        boolean negative = flags.get(flags.size() - 1).startsWith("--no-");
        recipe = recipe.withParsed(setting, negative ? value.equals(false) : value);
      }
    }
    return recipe;
  }
}
