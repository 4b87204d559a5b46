package io.putback.cli.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The usual command line: one file, and options that are spelled out with their values after them.
 * It is read without picocli, whose start takes a sixth of a second. Picocli is its twin in the
 * tests, and gets every other line, mistakes included.
 *
 * @param values by the first flag of each option that is given: a switch's is true
 */
public record PlainArguments(String file, Map<String, Object> values) {
  /** The flags of one option, and the class of its value. */
  public record Form(List<String> flags, Class<?> type) {}

  /** Reads the words after a command's name; empty unless they are plain. */
  public static Optional<PlainArguments> read(List<String> words, List<Form> forms) {
    Map<String, Form> byFlag = new HashMap<>();
    for (Form form : forms) {
      for (String flag : form.flags) {
        byFlag.put(flag, form);
      }
    }
    List<String> files = new ArrayList<>();
    Map<String, Object> values = new HashMap<>();
    for (Iterator<String> left = words.iterator(); left.hasNext(); ) {
      String word = left.next();
      Form form = byFlag.get(word);
      if (form == null) {
        files.add(word);
        continue;
      }
      Object earlier = values.get(form.flags.get(0));
      Object value =
          form.type == Boolean.class
              ? true
              : left.hasNext() ? value(form.type, left.next(), earlier) : null;
      if (value == null) {
        return Optional.empty();
      }
      values.put(form.flags.get(0), value);
    }
    return files.size() == 1 && isPlain(files.get(0))
        ? Optional.of(new PlainArguments(files.get(0), values))
        : Optional.empty();
  }

  private static boolean isPlain(String word) {
    return !word.isEmpty() && !word.startsWith("-");
  }

  private static @Nullable Object value(Class<?> type, String word, @Nullable Object earlier) {
    if (!isPlain(word)) {
      return null;
    }
    if (type == List.class || type == Map.class) {
      List<Object> items = new ArrayList<>(earlier instanceof List<?> given ? given : List.of());
      items.add(word);
      return items;
    }
    try {
      if (type == Integer.class) {
        return Integer.valueOf(word);
      } else if (type == Long.class) {
        return Long.valueOf(word);
      } else if (type == Path.class) {
        return Path.of(word);
      }
      return type == String.class ? word : null;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** The value of the option with this first flag, or null. */
  public <T> @Nullable T value(String flag, Class<T> type) {
    return type.cast(values.get(flag));
  }
}
