package io.putback.formats.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the cells of a column look like in the rows that are plainly data, to judge others by. */
final class ColumnTexts {
  /** What notes have and labels rarely do: a colon, a footnote's mark, a web address. */
  private static final List<Pattern> NOTE_MARKS =
      Stream.of(
              ":(\\s|$)|\uff1a",
              "^([*\u2020\u2021\u00a7\u00a9\u00b9\u00b2\u00b3\u203b]|\\(?(\\d{1,2}|[a-z*])[)/]\\s|\\d{1,2}\\.\\s+\\p{L}|\\[[\\w ]{1,8}]|\\S{1,3} = )",
              "https?://|www\\.")
          .map(Pattern::compile)
          .toList();

  private final Map<String, Integer> counts = new HashMap<>();
  private int cells;
  private int empty;
  private int singles;

  void add(String text) {
    if (text.isEmpty()) {
      empty++;
    } else {
      cells++;
      int count = counts.merge(text, 1, Integer::sum);
      singles += count == 1 ? 1 : count == 2 ? -1 : 0;
    }
  }

  boolean has(String text) {
    return counts.containsKey(text);
  }

  boolean isAlwaysFilled() {
    return empty == 0 && cells > 1;
  }

  /** Whether the texts are labels that repeat, so that a new one is a surprise. */
  boolean repeats() {
    return singles * 3 <= cells && cells > 2;
  }

  /**
   * The surprise, in bits, of a text that the column does not have (Good and Turing's estimate).
   */
  double surprise(String text) {
    return has(text)
        ? 0
        : -Math.log((1.0 + (text.isEmpty() ? empty : singles)) / (1 + cells + empty)) / Math.log(2);
  }

  boolean anyMatch(Predicate<String> test) {
    return counts.keySet().stream().anyMatch(test);
  }

  /** Whether a text has a mark of a note that none of the column's has. */
  boolean isMarkedAsNote(String text) {
    return NOTE_MARKS.stream()
        .anyMatch(
            mark -> mark.matcher(text).find() && !anyMatch(other -> mark.matcher(other).find()));
  }

  /** Whether a text is more of a sentence than any of the column's. */
  boolean isSentence(String text) {
    long spaces = spaces(text);
    boolean stop = text.endsWith(".") || text.endsWith("\u3002");
    return (spaces > 1
            && !anyMatch(
                other -> spaces(other) + 1 >= spaces && 3 * other.length() > 2 * text.length()))
        || (text.length() > 8
            && (spaces > 0 || stop)
            && !anyMatch(other -> 3 * other.length() > text.length()));
  }

  private static long spaces(String text) {
    return text.chars().filter(c -> c == ' ').count();
  }
}
