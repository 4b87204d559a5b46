package io.putback.formats.spelling;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Texts that stand where a value should be, though they are not among the markers of a hole. */
public final class Placeholders {
  /** What pandas, databases and spreadsheets write for no value. */
  private static final Set<String> OF_PROGRAMS =
      Set.of(
          "<na>", "nat", "\\n", "(null)", "<null>", "#null!", "#div/0!", "#value!", "#ref!",
          "#num!", "#name?", "#nv");

  private static final Pattern OF_PEOPLE =
      Pattern.compile(
          "[-+]?(inf|infinity|\u221e|nan)|\\p{Sc}? *[-\u2013\u2014]+|[.?*#]+|n[./]? ?[ad]\\.?|null|none|missing|unknown");

  private Placeholders() {}

  /** Whether a text is no label in any column. */
  public static boolean isNeverALabel(String text) {
    // Nat and NAT may be names.
    String lower = text.toLowerCase(Locale.ROOT);
    return OF_PROGRAMS.contains(lower) && (!lower.equals("nat") || text.equals("NaT"));
  }

  /** Whether a text among numbers or dates only says that there is none. */
  static boolean isNoValue(String text) {
    return text.length() < 10
        && (isNeverALabel(text) || OF_PEOPLE.matcher(text.toLowerCase(Locale.ROOT)).matches());
  }
}
