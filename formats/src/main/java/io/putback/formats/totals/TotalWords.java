package io.putback.formats.totals;

import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Words that often name a total. They only add weight: a row is never set aside against its
 * arithmetic, and plain arithmetic needs no word.
 */
final class TotalWords {
  private static final Set<String> WORDS =
      Set.of(
          ("total totals subtotal sum overall median min max minimum maximum count sd stdev"
                  + " summe zwischensumme gesamt insgesamt ergebnis gesamtergebnis"
                  + " totale totaal totalt totaux somme ensemble suma soma"
                  + " summa yhteens\u00e4 razem og\u00f3\u0142em celkem \u00f6sszesen toplam"
                  + " \u0438\u0442\u043e\u0433\u043e \u0432\u0441\u0435\u0433\u043e \u5408\u8a08 \u5408\u8ba1 \u5c0f\u8a08 \u5c0f\u8ba1")
              .split(" "));

  private static final Set<String> MEANS =
      Set.of(
          "average avg mean mittelwert durchschnitt moyenne media m\u00e9dia promedio gemiddelde \u5e73\u5747"
              .split(" "));

  private TotalWords() {}

  /** A text's first and last word, in lower case. */
  static List<String> ends(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && !Character.isLetter(text.charAt(from))) {
      from++;
    }
    while (to > from && !Character.isLetter(text.charAt(to - 1))) {
      to--;
    }
    int first = from;
    int last = to;
    while (first < to && Character.isLetter(text.charAt(first))) {
      first++;
    }
    while (last > from && Character.isLetter(text.charAt(last - 1))) {
      last--;
    }
    return List.of(
        text.substring(from, first).toLowerCase(Locale.ROOT),
        text.substring(last, to).toLowerCase(Locale.ROOT));
  }

  static boolean isIn(String text) {
    return ends(text).stream().anyMatch(word -> WORDS.contains(word) || MEANS.contains(word));
  }

  static boolean namesMean(String text) {
    return ends(text).stream().anyMatch(MEANS::contains);
  }

  /** Whether a text is such a word and no more, unlike "Total cholesterol". */
  static boolean isAll(String text) {
    String word = text.toLowerCase(Locale.ROOT).replaceAll("^grand |[:.*]$", "");
    return WORDS.contains(word) || MEANS.contains(word);
  }
}
