package io.putback.formats.settings;

import io.putback.api.State;
import io.putback.formats.spelling.ColumnSpelling;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.TreeMap;

/** What a training file passes on to the files that are read like it. */
public record TrainingSpellings(
    Map<String, ColumnSpelling> spellings, boolean header, Charset charset) {
  private record Saved(Map<String, ColumnSpelling> columns, boolean header, String charset) {}

  public State save() {
    return State.of("spellings", new Saved(new TreeMap<>(spellings), header, charset.name()));
  }

  public static TrainingSpellings restore(State state) {
    Saved saved = state.get("spellings", Saved.class);
    return new TrainingSpellings(saved.columns, saved.header, Charset.forName(saved.charset));
  }
}
