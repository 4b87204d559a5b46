package io.putback.formats.spelling;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The flags that statistical offices put after a number: 8440 b, 12.3*, 5 (p), 71.2 [note 3]. */
final class Flags {
  /** Eurostat's letters come in the order of the alphabet, which tells "bep" from "sec". */
  private static final Pattern FLAGGED =
      Pattern.compile(
          "(.*?[\\d%)])(?:[ \u00a0]?(?:\\*{1,3}|[\u2020\u2021\u00a7#\u00b9\u00b2\u00b3\u2074-\u2079]{1,2}\\)?"
              + "|\\(\\p{L}{1,3}\\)|\\(\\*\\)|\\[(?:\\p{L}{1,3}|(?:[Nn]ote ?)?\\d{1,2})(?:, ?\\w{1,3})*])+"
              + "|[ \u00a0](?:(?=[a-z])(?!in$)b?c?d?e?f?i?n?p?r?s?u?z?|[AEPR])"
              + "|(?<=\\d{3}|[.,]\\d|[.,]\\d\\d)[eprEPR])");

  private Flags() {}

  /** A text without its flag; the text itself if it has none. */
  static String strip(String text) {
    if (text.length() < 2 || text.length() > 40) {
      return text;
    }
    char last = text.charAt(text.length() - 1);
    if (last >= '0' && last <= '9') {
      return text;
    }
    Matcher flagged = FLAGGED.matcher(text);
    return flagged.matches() ? flagged.group(1) : text;
  }
}
