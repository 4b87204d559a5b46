package io.putback.formats.spelling;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of months and weekdays as a column writes them. Those of other languages than English
 * come from the JDK, and are loaded only for a text that English cannot explain.
 *
 * @param language the tag of the language in which names are read
 */
public record CalendarNames(String language, List<String> months, List<String> weekdays) {
  static final CalendarNames SHORT_ENGLISH =
      new CalendarNames(
          "en",
          List.of("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ")),
          List.of("Mon Tue Wed Thu Fri Sat Sun".split(" ")));

  /** Loaded on first use, which takes a few tenths of a second. */
  private static final class Others {
    static final List<Language> ALL =
        Stream.of(
                "de fr es it pt nl sv da nb fi pl cs sk hu ro ca hr sl et lv lt tr el ru uk bg"
                    .split(" "))
            .map(Language::of)
            .toList();
  }

  /** One language's names, each in several styles, the first of which is the full one. */
  private static final class Language {
    static final Language ENGLISH =
        new Language("en", List.of(english(Month.values())), List.of(english(DayOfWeek.values())));

    final String tag;
    final List<List<String>> months;
    final List<List<String>> weekdays;
    final Map<String, Integer> monthIndexes;
    final Map<String, Integer> weekdayIndexes;

    Language(String tag, List<List<String>> months, List<List<String>> weekdays) {
      this.tag = tag;
      this.months = months;
      this.weekdays = weekdays;
      monthIndexes = indexes(months, 3);
      weekdayIndexes = indexes(weekdays, 2);
      if (tag.equals("de")) {
        // Excel's abbreviation, and Austria's January.
        monthIndexes.putAll(Map.of("mrz", 2, "jan", 0, "janner", 0));
      }
    }

    static Language of(String tag) {
      Locale locale = Locale.forLanguageTag(tag);
      List<List<String>> months = new ArrayList<>();
      List<List<String>> weekdays = new ArrayList<>();
      for (TextStyle style :
          List.of(
              TextStyle.FULL,
              TextStyle.FULL_STANDALONE,
              TextStyle.SHORT,
              TextStyle.SHORT_STANDALONE)) {
        months.add(
            Stream.of(Month.values())
                .map(month -> bare(month.getDisplayName(style, locale)))
                .toList());
        weekdays.add(
            Stream.of(DayOfWeek.values())
                .map(day -> bare(day.getDisplayName(style, locale)))
                .toList());
      }
      return new Language(tag, months, weekdays);
    }

    long known(Collection<String> typedMonths, Collection<String> typedWeekdays) {
      return typedMonths.stream().filter(name -> monthIndexes.containsKey(key(name))).count()
          + typedWeekdays.stream().filter(name -> weekdayIndexes.containsKey(key(name))).count();
    }

    /** How many names are spelled as in one of the styles, rather than merely cut short. */
    long exact(Collection<String> typedMonths, Collection<String> typedWeekdays) {
      return matches(style(months, typedMonths), typedMonths)
          + matches(style(weekdays, typedWeekdays), typedWeekdays);
    }

    CalendarNames spelledLike(Collection<String> typedMonths, Collection<String> typedWeekdays) {
      return new CalendarNames(
          tag,
          like(months, monthIndexes, typedMonths),
          like(weekdays, weekdayIndexes, typedWeekdays));
    }
  }

  private static List<String> english(Enum<?>[] values) {
    return Stream.of(values)
        .map(value -> value.name().charAt(0) + value.name().substring(1).toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Every name, and every start of a full name that fits no other. */
  private static Map<String, Integer> indexes(List<List<String>> styles, int shortest) {
    Map<String, Integer> indexes = new HashMap<>();
    for (int i = 0; i < styles.get(0).size(); i++) {
      String full = key(styles.get(0).get(i));
      for (int length = shortest; length < full.length(); length++) {
        indexes.merge(full.substring(0, length), i, (one, other) -> -1);
      }
    }
    indexes.values().removeIf(index -> index < 0);
    for (List<String> style : styles) {
      IntStream.range(0, style.size()).forEach(i -> indexes.put(key(style.get(i)), i));
    }
    return indexes;
  }

  /** A name without its full stop, or Catalan's preposition. */
  private static String bare(String name) {
    String word = name.substring(Math.max(name.lastIndexOf(' '), name.lastIndexOf('\u2019')) + 1);
    return word.endsWith(".") ? word.substring(0, word.length() - 1) : word;
  }

  private static String key(String name) {
    String lower = bare(name).toLowerCase(Locale.ROOT);
    return DistinctTexts.isAscii(lower)
        ? lower
        : Normalizer.normalize(lower, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replace('\u0131', 'i');
  }

  private static long matches(List<String> style, Collection<String> typed) {
    List<String> keys = style.stream().map(CalendarNames::key).toList();
    return typed.stream().filter(name -> keys.contains(key(name))).count();
  }

  /** The style that most of the names are in; three letters, where that fits as well. */
  private static List<String> style(List<List<String>> styles, Collection<String> typed) {
    List<List<String>> all = new ArrayList<>(styles);
    List<String> cut =
        styles.get(0).stream().map(name -> name.substring(0, Math.min(3, name.length()))).toList();
    if (new HashSet<>(cut).size() == cut.size()) {
      all.add(0, cut);
    }
    return Collections.max(all, Comparator.comparingLong(style -> matches(style, typed)));
  }

  /** Each name as it was typed, or else in the style, case and punctuation of those that were. */
  private static List<String> like(
      List<List<String>> styles, Map<String, Integer> indexes, Collection<String> typed) {
    List<String> names = new ArrayList<>(style(styles, typed));
    String model = typed.stream().findFirst().orElse("Aa");
    boolean stops = typed.stream().anyMatch(name -> name.endsWith("."));
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      boolean cut =
          !name.equals(styles.get(0).get(i)) && name.length() < styles.get(0).get(i).length();
      int capitals =
          Character.isLowerCase(model.charAt(0))
              ? 0
              : model.equals(model.toUpperCase(Locale.ROOT)) ? name.length() : 1;
      names.set(
          i,
          name.substring(0, capitals).toUpperCase(Locale.ROOT)
              + name.substring(capitals).toLowerCase(Locale.ROOT)
              + (stops && cut ? "." : ""));
    }
    Set<Integer> seen = new HashSet<>();
    List<String> usual = List.copyOf(names);
    for (String name : typed) {
      Integer index = indexes.get(key(name));
      // A full name among short ones is not taken up.
      if (index != null && name.length() <= usual.get(index).length() + 1 && seen.add(index)) {
        names.set(index, name);
      }
    }
    return List.copyOf(names);
  }

  /** The names in the language that explains most of those that a column has. */
  static CalendarNames of(Collection<String> months, Collection<String> weekdays) {
    Language best = Language.ENGLISH;
    if (Language.ENGLISH.known(months, weekdays) < months.size() + weekdays.size()) {
      best =
          Collections.max(
              Stream.concat(Stream.of(Language.ENGLISH), Others.ALL.stream()).toList(),
              Comparator.<Language>comparingLong(other -> other.known(months, weekdays))
                  .thenComparingLong(other -> other.exact(months, weekdays)));
    }
    return best.spelledLike(months, weekdays);
  }

  static boolean isMonth(String name, boolean anyLanguage) {
    String key = key(name);
    return Language.ENGLISH.monthIndexes.containsKey(key)
        || (anyLanguage
            && key.length() > 2
            && Others.ALL.stream().anyMatch(other -> other.monthIndexes.containsKey(key)));
  }

  static boolean isWeekday(String name) {
    String key = key(name);
    return Language.ENGLISH.weekdayIndexes.containsKey(key)
        || Others.ALL.stream().anyMatch(other -> other.weekdayIndexes.containsKey(key));
  }

  /** A month's number from 1, or 0 if this language has no such month. */
  int month(String name) {
    Language own =
        language.equals(Language.ENGLISH.tag)
            ? Language.ENGLISH
            : Others.ALL.stream()
                .filter(other -> other.tag.equals(language))
                .findFirst()
                .orElse(Language.ENGLISH);
    return own.monthIndexes.getOrDefault(key(name), -1) + 1;
  }
}
