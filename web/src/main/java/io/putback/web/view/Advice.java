package io.putback.web.view;

import io.putback.api.Table;
import io.putback.web.http.Refusal;
import io.putback.web.session.PageSettings;
import io.putback.web.session.Problem;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warnings give their advice as flags. On the page, each run of flags is a button. */
public final class Advice {
  /** A flag, and the shell word after it. */
  private static final Pattern FLAG =
      Pattern.compile(
          "(?<![\\w-])--([a-z][a-z-]*)(?:([ =])((?:'[^']*+'|\\\\')++|[^\\s']*[^\\s'.,;)]))?");

  private Advice() {}

  /** A warning in parts: plain texts, and flags that can be applied. */
  static List<Json> parts(String warning, Table table) {
    String text = Problem.worded(warning);
    List<Json> parts = new ArrayList<>();
    int done = 0;
    int start = -1;
    for (MatchResult flag : FLAG.matcher(text).results().toList()) {
      int end = end(flag, table);
      if (end < 0) {
        continue;
      }
      if (start >= 0 && flag.start() == done + 1) {
        parts.remove(parts.size() - 1);
      } else {
        parts.add(new Json().put("text", text.substring(done, flag.start())));
        start = flag.start();
      }
      parts.add(new Json().put("flags", text.substring(start, end)));
      done = end;
    }
    parts.add(new Json().put("text", text.substring(done)));
    return parts;
  }

  /** Where a flag that the page can apply ends; -1 if it is only mentioned, without a value. */
  private static int end(MatchResult flag, Table table) {
    Setting<?> setting = setting(flag.group(1)).orElse(null);
    if (setting == null || setting.type() == Boolean.class) {
      return setting == null ? -1 : flag.end(1);
    }
    String word = flag.group(3);
    boolean value =
        word != null
            && !word.startsWith("COLUMN")
            && (flag.group(2).equals("=") || word.matches("'.*|.+=.*") || table.has(word));
    return value ? flag.end() : -1;
  }

  private static Optional<Setting<?>> setting(String name) {
    return PageSettings.editable().stream()
        .filter(own -> own.key().equals(name) || name.equals("no-" + own.key()))
        .findFirst();
  }

  /** The settings that a run of flags gives. */
  public static Recipe settings(String flags) {
    Recipe recipe = Recipe.defaults();
    for (Matcher flag = FLAG.matcher(flags); flag.find(); ) {
      Setting<?> setting =
          setting(flag.group(1)).orElseThrow(() -> Refusal.malformed("The page cannot set this."));
      Object value = !flag.group(1).equals("no-" + setting.key());
      if (setting.type() == Boolean.class) {
        flag.region(flag.end(1), flags.length());
      } else {
        String word = String.valueOf(flag.group(3)).replaceAll("'([^']*)'|\\\\(')", "$1$2");
        value = setting.type() == String.class ? word : List.of(word);
      }
      recipe = recipe.overriddenBy(Recipe.defaults().withParsed(setting, value));
    }
    return recipe;
  }
}
