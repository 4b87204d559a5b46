package io.putback.workflow.recipe;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The recipe file. It is a stored format: what a release wrote, every later one reads. */
final class RecipeToml {
  private static final int VERSION = 1;

  private RecipeToml() {}

  static Recipe read(Path file) {
    Recipe recipe;
    try {
      recipe = parse(new RecipeSource(file.toString(), Files.readString(file)));
    } catch (NoSuchFileException e) {
      throw new DataException("The recipe " + file + " does not exist.", e);
    } catch (CharacterCodingException e) {
      throw new DataException("The recipe " + file + " is not UTF-8 text, as TOML must be.", e);
    } catch (IOException e) {
      throw new DataException("Cannot read the recipe " + file + ": " + e.getMessage() + ".", e);
    }
    for (Setting<String> setting : List.of(FillSettings.TRAIN, FillSettings.MODEL)) {
      Optional<String> path = recipe.get(setting).filter(text -> !text.equals("-"));
      recipe =
          path.isEmpty()
              ? recipe
              : recipe.with(setting, file.resolveSibling(path.get()).toString());
    }
    return recipe;
  }

  static Recipe parse(RecipeSource source) {
    Map<String, Object> entries = entries(source);
    Object version = Objects.requireNonNullElse(entries.remove("version"), VERSION);
    if (!version.equals(VERSION)) {
      throw source.mistake(
          source.lineOf("version", ""),
          "This release reads recipes of version "
              + VERSION
              + ", not "
              + version
              + "; upgrade it.");
    }
    Map<String, Setting<?>> settings = new LinkedHashMap<>();
    Recipe.settings().forEach(setting -> settings.put(setting.key(), setting));
    Recipe recipe = Recipe.defaults().from(source);
    for (Map.Entry<String, Object> entry : entries.entrySet()) {
      String key = entry.getKey();
      Setting<?> setting = settings.get(key);
      try {
        if (setting == null) {
          throw OptionException.unknown("key", key, settings.keySet());
        }
        recipe = recipe.withParsed(setting, entry.getValue());
      } catch (OptionException mistake) {
        String part = setting == null ? "" : faultyPart(setting, entry.getValue());
        throw source.mistake(source.lineOf(key, part), String.valueOf(mistake.getMessage()));
      }
    }
    return recipe;
  }

  private static Map<String, Object> entries(RecipeSource source) {
    try {
      return new TomlMapper()
          .readValue(
              source.text().replaceFirst("^\uFEFF", ""),
              new TypeReference<LinkedHashMap<String, Object>>() {});
    } catch (JacksonException e) {
      throw source.mistake(
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
          "This is not valid TOML (" + e.getOriginalMessage() + ").");
    }
  }

  /** The first column or item of a value that is refused on its own; empty if there is none. */
  private static String faultyPart(Setting<?> setting, Object value) {
    Map<String, Object> parts = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map) {
      map.forEach((column, text) -> parts.put(column.toString(), Map.of(column, text)));
    } else if (value instanceof List<?> items) {
      items.forEach(item -> parts.put(item.toString(), List.of(item)));
    }
    for (Map.Entry<String, Object> part : parts.entrySet()) {
      try {
        Recipe.defaults().withParsed(setting, part.getValue());
      } catch (OptionException refused) {
        return part.getKey();
      }
    }
    return "";
  }

  /** Values by column get dotted keys, since a line added below a [table] would fall into it. */
  static String format(Recipe recipe) {
    StringBuilder text =
        new StringBuilder("# A putback recipe. Its keys are the names of the options.\n");
    text.append("version = ").append(VERSION).append('\n');
    for (Setting<?> setting : Recipe.settings()) {
      Object value = recipe.get(setting).orElse(null);
      if (value instanceof Map<?, ?> map) {
        map.forEach(
            (column, each) ->
                text.append(setting.key() + "." + key(column) + " = " + literal(each) + "\n"));
      } else if (value != null) {
        text.append(setting.key()).append(" = ").append(literal(value)).append('\n');
      }
    }
    return text.toString();
  }

  private static String key(Object name) {
    return name.toString().matches("[A-Za-z_][\\w-]*") ? name.toString() : literal(name);
  }

  private static String literal(Object value) {
    if (value instanceof List<?> items) {
      List<String> literals = items.stream().map(RecipeToml::literal).toList();
      String line = "[" + String.join(", ", literals) + "]";
      return line.length() <= 60 ? line : "[\n  " + String.join(",\n  ", literals) + ",\n]";
    }
    if (value instanceof String text) {
      char[] escaped = JsonStringEncoder.getInstance().quoteAsString(text);
      return '"' + new String(escaped).replace("\u007f", "\\u007f") + '"';
    }
    return value.toString().replace("Infinity", "inf").replace("NaN", "nan");
  }
}
