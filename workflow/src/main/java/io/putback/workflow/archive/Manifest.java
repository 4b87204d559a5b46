package io.putback.workflow.archive;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.putback.api.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a model file says of itself. It is read by the streaming parser, since a mapper takes longer
 * to start than a model takes to load.
 *
 * @param fields maps, lists, texts, numbers and switches
 */
public record Manifest(String name, Map<String, Object> fields) {
  /** The version of the format that is written; every version up to it is read. */
  public static final int FORMAT = 2;

  private static final int DEEPEST = 8;

  /** Refuses a later format before all else. */
  public static Manifest parse(byte[] json, String name) {
    Manifest manifest;
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("no object");
      }
      manifest = new Manifest(name, object(parser, 0));
    } catch (IOException e) {
      throw ModelArchive.damaged(name, "its manifest is not a JSON object");
    }
    long format = manifest.number("format");
    if (format > FORMAT) {
      throw new DataException(
          "The model "
              + name
              + " is in format "
              + format
              + ", from a later release; this one reads up to format "
              + FORMAT
              + ". Upgrade putback.");
    }
    return manifest;
  }

  private static Map<String, Object> object(JsonParser parser, int depth) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      if (parser.nextToken() != JsonToken.VALUE_NULL) {
        fields.put(key, value(parser, depth + 1));
      }
    }
    return fields;
  }

  private static Object value(JsonParser parser, int depth) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == null || depth > DEEPEST) {
      throw new IOException("cut short or too deep");
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser, depth + 1));
      }
      return items;
    }
    return token == JsonToken.START_OBJECT
        ? object(parser, depth)
        : token.isNumeric()
            ? parser.getNumberValue()
            : token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
  }

  long stateBytes() {
    return number("stateBytes");
  }

  public long number(String key) {
    return get(key, Number.class).longValue();
  }

  public String text(String key) {
    return get(key, String.class);
  }

  /** The objects of a list. */
  public List<Manifest> objects(String key) {
    List<?> items = get(key, List.class);
    return items.stream().map(item -> part(key, item)).toList();
  }

  public Manifest object(String key) {
    return part(key, get(key, Object.class));
  }

  private Manifest part(String key, Object value) {
    if (!(value instanceof Map<?, ?> map)) {
      throw lacks(key);
    }
    Map<String, Object> part = new LinkedHashMap<>();
    map.forEach((field, each) -> part.put(field.toString(), each));
    return new Manifest(name, part);
  }

  private <T> T get(String key, Class<T> type) {
    return Optional.ofNullable(fields.get(key))
        .filter(type::isInstance)
        .map(type::cast)
        .orElseThrow(() -> lacks(key));
  }

  private DataException lacks(String key) {
    return ModelArchive.damaged(name, "its manifest lacks '" + key + "'");
  }
}
