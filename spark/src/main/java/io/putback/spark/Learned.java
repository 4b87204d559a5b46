package io.putback.spark;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.putback.api.DataException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model without its groups, as it is saved and as it is sent to the executors. The names of these
 * records' components are those of the saved JSON, so they cannot change.
 *
 * @param release the release that fitted it
 */
record Learned(int version, String release, Recipe recipe, @Nullable String groupCol, Fit overall) {
  static final int VERSION = 1;
  static final String RELEASE =
      Objects.requireNonNullElse(
          Learned.class.getPackage().getImplementationVersion(), "unreleased");

  private static final ObjectMapper JSON = new ObjectMapper();

  static Learned of(Recipe recipe, @Nullable String groupCol, Fit overall) {
    return new Learned(VERSION, RELEASE, recipe, groupCol, overall);
  }

  /** Reads a saved model, of which only the version is trusted to be understood. */
  static Learned checked(String json) {
    int version = read(json, Versioned.class).version();
    if (version != VERSION) {
      throw new DataException(
          "The model is saved in form "
              + version
              + ", but this release reads form "
              + VERSION
              + "; use a later release, or fit it again.");
    }
    return read(json, Learned.class);
  }

  @JsonIgnoreProperties(ignoreUnknown = true)
  record Versioned(int version) {}

  static <T extends Record> T read(String json, Class<T> type) {
    try {
      return JSON.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new DataException(
          "The saved model is damaged (" + e.getOriginalMessage() + "); fit it again.", e);
    }
  }

  static String json(Record value) {
    try {
      return JSON.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
