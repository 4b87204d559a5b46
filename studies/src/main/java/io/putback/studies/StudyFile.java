package io.putback.studies;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.putback.api.DataException;
import io.putback.api.OptionException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of a study file, checked for their names and types. */
public final class StudyFile {
  private static final List<String> KEYS =
      List.of(
          "title",
          "generators",
          "data",
          "response",
          "clusters",
          "patterns",
          "methods",
          "metrics",
          "replicates",
          "seed");
  private static final Pattern ALTERNATIVES = Pattern.compile("\\{([^{}]*,[^{}]*)}");

  private final Path path;
  private final JsonNode root;

  private StudyFile(Path path, JsonNode root) {
    this.path = path;
    this.root = root;
  }

  /** A file with no keys, for a study that is all flags. */
  public static StudyFile none() {
    return new StudyFile(Path.of(""), MissingNode.getInstance());
  }

  /**
   * Reads a study in TOML.
   *
   * @throws DataException if it cannot be read, or has an unknown key
   */
  public static StudyFile read(Path path) {
    StudyFile file;
    try {
      file =
          new StudyFile(
              path, new TomlMapper().readTree(Files.readString(path).replaceFirst("^\uFEFF", "")));
    } catch (NoSuchFileException e) {
      throw new DataException("The study file " + path + " does not exist.", e);
    } catch (CharacterCodingException e) {
      throw new DataException("The study file " + path + " is not UTF-8 text, as TOML must be.", e);
    } catch (JacksonException e) {
      String where = e.getLocation() == null ? "" : " near line " + e.getLocation().getLineNr();
      throw new DataException(
          "The study file "
              + path
              + " is not valid TOML"
              + where
              + " ("
              + e.getOriginalMessage()
              + "); a table goes after the setting `data`.",
          e);
    } catch (IOException e) {
      throw new DataException(
          "Cannot read the study file " + path + ": " + e.getMessage() + ".", e);
    }
    for (Map.Entry<String, JsonNode> entry : file.root.properties()) {
      if (!KEYS.contains(entry.getKey())) {
        throw new DataException(
            path + ": " + OptionException.unknown("key", entry.getKey(), KEYS).getMessage());
      }
    }
    return file;
  }

  /** The title, or an empty text. */
  public String title() {
    return text("title").orElse("");
  }

  Optional<String> text(String key) {
    return value(key, JsonNode::isTextual, "text in quotes").map(JsonNode::asText);
  }

  Optional<Integer> replicates() {
    return value("replicates", node -> node.isInt() && node.asInt() > 0, "a whole number from 1")
        .map(JsonNode::asInt);
  }

  Optional<Long> seed() {
    return value(
            "seed", node -> node.isIntegralNumber() && node.canConvertToLong(), "a whole number")
        .map(JsonNode::asLong);
  }

  /** A list of texts, for which a single text may stand. */
  List<String> texts(String key) {
    Function<JsonNode, Stream<JsonNode>> items =
        node -> node.isArray() ? node.valueStream() : Stream.of(node);
    return value(
            key,
            node -> items.apply(node).allMatch(JsonNode::isTextual),
            "a list of texts in quotes")
        .stream()
        .flatMap(items)
        .map(JsonNode::asText)
        .toList();
  }

  /** The file's specs and then the typed ones, with their braces expanded, each once. */
  List<String> specs(String key, List<String> typed) {
    return Stream.concat(texts(key).stream(), typed.stream())
        .flatMap(StudyFile::expand)
        .distinct()
        .toList();
  }

  /** Where a table that the file names is. */
  Path locate(String table) {
    return path.resolveSibling(table);
  }

  private Optional<JsonNode> value(String key, Predicate<JsonNode> valid, String expected) {
    JsonNode node = root.get(key);
    if (node != null && !valid.test(node)) {
      throw new DataException(path + ": '" + key + "' must be " + expected + ", not " + node + ".");
    }
    return Optional.ofNullable(node);
  }

  /** One spec for each choice from every {@code {a,b}}, the first varying slowest. */
  private static Stream<String> expand(String spec) {
    Matcher braces = ALTERNATIVES.matcher(spec);
    if (!braces.find()) {
      return Stream.of(spec);
    }
    String before = spec.substring(0, braces.start());
    String after = spec.substring(braces.end());
    return Arrays.stream(braces.group(1).split(",", -1))
        .flatMap(choice -> expand(before + choice.strip() + after));
  }
}
