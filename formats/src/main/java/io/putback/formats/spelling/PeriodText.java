package io.putback.formats.spelling;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads half-years, quarters, months and ISO weeks that are given by number: 2024-Q1, KW 5/2024.
 */
final class PeriodText {
  private static final String WORD = "(\\p{L}{1,9})\\.?";
  private static final Pattern YEAR_FIRST =
      Pattern.compile("([12]\\d{3})([-/ .:]?" + WORD + " ?)(\\d\\d?)(?:-([1-7]))?");
  private static final Pattern WORD_FIRST =
      Pattern.compile("(" + WORD + " ?)(\\d\\d?)([-/]|,? '?)([12]\\d{3}|\\d\\d)");
  private static final Pattern NUMBER_FIRST =
      Pattern.compile("(\\d\\d?)([.\u00ba]? ?" + WORD + "[-/ ]?)([12]\\d{3}|\\d\\d)");

  private PeriodText() {}

  static @Nullable DateText parse(String text) {
    Matcher form = YEAR_FIRST.matcher(text);
    if (form.matches()) {
      String role = role(form.group(3));
      if (form.group(5) != null) {
        return role.equals("w")
            ? of(
                "ywu",
                List.of(form.group(1), form.group(4), form.group(5)),
                "",
                form.group(2),
                "-",
                "")
            : null;
      }
      return of("y" + role, List.of(form.group(1), form.group(4)), "", form.group(2), "");
    }
    if (form.usePattern(WORD_FIRST).matches() && isYear(form.group(5), form.group(2))) {
      return of(
          role(form.group(2)) + "y",
          List.of(form.group(3), form.group(5)),
          form.group(1),
          form.group(4),
          "");
    }
    if (form.usePattern(NUMBER_FIRST).matches() && isYear(form.group(4), form.group(3))) {
      return of(
          role(form.group(3)) + "y", List.of(form.group(1), form.group(4)), "", form.group(2), "");
    }
    return null;
  }

  /** Beside any letter but Q, two digits are more likely part of a code. */
  private static boolean isYear(String digits, String word) {
    return digits.length() == 4 || word.equals("Q");
  }

  private static @Nullable DateText of(String roles, List<String> parts, String... gaps) {
    return roles.length() == parts.size()
        ? new DateText(parts, List.of(gaps), roles, "", null)
        : null;
  }

  private static String role(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "h", "s", "semester", "semestre", "halbjahr" -> "h";
      case "q",
          "qtr",
          "quarter",
          "quartal",
          "t",
          "trim",
          "trimestre",
          "k",
          "kv",
          "kvartal",
          "kwartaal" ->
          "q";
      case "m" -> "m";
      case "w", "wk", "week", "kw", "woche", "semaine", "semana", "v", "vecka", "u", "uke", "uge" ->
          "w";
      default -> "";
    };
  }
}
