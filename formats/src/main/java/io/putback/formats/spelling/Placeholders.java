package io.putback.formats.spelling;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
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
          "[-+]?(inf|infinity|\u221e|nan)|\\p{Sc}? *[-\u2013\u2014]+ *\\p{Sc}?|[.?*#/x\u2026]+|n[./]? ?[ad]\\.?|null|none|missing|unknown"
              + "|: ?@?[a-z]{0,3}|\\[[a-z]{1,3}]|\\((na|[a-z])\\)");

  /** Eurostat's flag z says that no value applies, so that cell is no hole. */
  private static final Pattern OF_OFFICES =
      Pattern.compile(":( ?@?[a-yA-Y]{1,3})?|\\.{2,4}|\u2026|\\*{2,}");

  private static final Pattern DASH =
      Pattern.compile("(.*?)[ \u00a0]*[-\u2013\u2014][ \u00a0]*(.*)");

  private Placeholders() {}

  /** Whether a text is no label in any column. */
  public static boolean isNeverALabel(String text) {
    // Nat and NAT may be names.
    String lower = text.toLowerCase(Locale.ROOT);
    return OF_PROGRAMS.contains(lower) && (!lower.equals("nat") || text.equals("NaT"));
  }

  /** Whether a text among numbers or dates is a statistical office's mark for a missing value. */
  public static boolean isOfficeMark(String text) {
    return text.length() < 10 && OF_OFFICES.matcher(text).matches();
  }

  /** Whether a text is a dash with the column's currency, as accountants write zero. */
  static boolean isAccountingZero(String text, String unit) {
    Matcher dash = DASH.matcher(text);
    return NumberText.isCurrency(unit)
        && dash.matches()
        && unit.equals(dash.group(1) + dash.group(2));
  }

  /** Whether a text among numbers or dates only says that there is none. */
  public static boolean isNoValue(String text) {
    // Most texts that are asked about are numbers, and no placeholder ends in a digit.
    return text.length() < 10
        && (text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1)))
        && (isNeverALabel(text) || OF_PEOPLE.matcher(text.toLowerCase(Locale.ROOT)).matches());
  }
}
