package io.putback.workflow.recipe;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.SettingMentions;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The text that a recipe was read from. The TOML parser keeps no places, so they are found here.
 */
record RecipeSource(String name, String text) {
  private static final Pattern UNKNOWN = Pattern.compile("Unknown [^']*'(.+?)'(;| \\(did)");

  /** The line on which a key stands or, given a part of its value, the line of that part. */
  int lineOf(String key, String part) {
    int start = find("^\\s*\\[*\\s*[\"']?" + Pattern.quote(key) + "[\"']?\\s*[=.\\]]", 1);
    return part.isEmpty() ? start : Math.max(start, find(word(part), Math.max(start, 1)));
  }

  DataException mistake(int line, String sentence) {
    // Here a setting goes by its key, whoever shows the message.
    return new DataException(
        name
            + (line > 0 ? ", line " + line : "")
            + ": "
            + SettingMentions.reword(sentence, (key, on) -> "'" + key + (on ? "'" : " = false'")));
  }

  RuntimeException locate(OptionException mistake) {
    Matcher unknown = UNKNOWN.matcher(String.valueOf(mistake.getMessage()));
    int line = unknown.find() ? find(word(unknown.group(1)), 1) : 0;
    return line == 0 ? mistake : mistake(line, String.valueOf(mistake.getMessage()));
  }

  private static String word(String part) {
    return "(?<![\\w-])" + Pattern.quote(part) + "(?![\\w-])";
  }

  /** The first line from {@code first} on that has a match and is no comment; 0 if none has. */
  private int find(String regex, int first) {
    List<String> lines = text.lines().toList();
    Pattern pattern = Pattern.compile(regex);
    return IntStream.rangeClosed(first, lines.size())
        .filter(line -> !lines.get(line - 1).strip().startsWith("#"))
        .filter(line -> pattern.matcher(lines.get(line - 1)).find())
        .findFirst()
        .orElse(0);
  }
}
