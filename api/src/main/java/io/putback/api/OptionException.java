package io.putback.api;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A name, a parameter or an option is at fault. The message is a sentence for the user. */
public final class OptionException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int MOST_LISTED = 60;

  /** A fault, in a sentence that names the cause and the way out. */
  public OptionException(String message) {
    super(message);
  }

  /** The keys of the settings that the message names: see {@link SettingMentions}. */
  public List<String> settings() {
    return SettingMentions.keys(String.valueOf(getMessage()));
  }

  /**
   * Answers an unknown name with the nearest known one and the list; {@code kind} is a word such as
   * "method".
   */
  public static OptionException unknown(String kind, String name, Collection<String> known) {
    String start = "Unknown " + kind + " '" + name + "'";
    if (known.isEmpty()) {
      return new OptionException(start + "; there are none.");
    }
    String nearest = Collections.min(known, Comparator.comparingInt(other -> edits(name, other)));
    boolean near = edits(name, nearest) <= Math.max(2, name.length() / 2);
    String list = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    String more =
        known.size() > MOST_LISTED ? " and " + (known.size() - MOST_LISTED) + " more" : "";
    return new OptionException(
        start
            + (near ? " (did you mean '" + nearest + "'?)" : "")
            + "; choose from: "
            + list
            + more
            + ".");
  }

  /** Levenshtein's distance, without regard to case. */
  private static int edits(String from, String to) {
    int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = costs[0];
      costs[0] = i + 1;
      for (int j = 0; j < to.length(); j++) {
        int replace = diagonal + (from.regionMatches(true, i, to, j, 1) ? 0 : 1);
        diagonal = costs[j + 1];
        costs[j + 1] = Math.min(replace, Math.min(costs[j], costs[j + 1]) + 1);
      }
    }
    return costs[to.length()];
  }
}
