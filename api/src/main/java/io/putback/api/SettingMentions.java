package io.putback.api;

import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a message names a setting, whoever will show it: by its key in a recipe, as in "check the
 * setting `delimiter`" or, for a switch that is off, "give the setting `header = false`". A command
 * line words these as its flags, and a page as its controls.
 */
public final class SettingMentions {
  private static final Pattern MENTION =
      Pattern.compile("(?:[Tt]he )?setting `([a-z][a-z-]*)( = false)?`");

  private SettingMentions() {}

  /** The message with each mention replaced; {@code words} gets the key, and false for "off". */
  public static String reword(String message, BiFunction<String, Boolean, String> words) {
    return MENTION
        .matcher(message)
        .replaceAll(
            found -> Matcher.quoteReplacement(words.apply(found.group(1), found.group(2) == null)));
  }

  /** The message in the words of a command line: {@code --delimiter}, {@code --no-header}. */
  public static String asFlags(String message) {
    return reword(message, (key, on) -> (on ? "--" : "--no-") + key);
  }

  static List<String> keys(String message) {
    return MENTION.matcher(message).results().map(found -> found.group(1)).distinct().toList();
  }
}
