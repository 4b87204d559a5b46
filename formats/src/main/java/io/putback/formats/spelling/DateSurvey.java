package io.putback.formats.spelling;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a column's texts say when they are read as dates. */
public final class DateSurvey {
  /** A column with no date among this many texts holds no dates. */
  private static final int PATIENCE = 100;

  private final DistinctTexts words;
  private final boolean anyLanguage;
  private final CalendarNames names;
  private final Set<String> shortYears = new HashSet<>();
  private final int monthCount;
  private int fits;
  private int placeholders;
  private int dayFirst;
  private int monthFirst;
  private String undecided = "";

  public DateSurvey(DistinctTexts words) {
    this.words = words;
    anyLanguage = hasSeveralWords(words);
    Set<String> months = new LinkedHashSet<>();
    Set<String> weekdays = new LinkedHashSet<>();
    boolean named = true;
    for (int word = 0;
        word < words.size() && (named || word < PATIENCE) && months.size() < 100;
        word++) {
      DateText date = DateText.parse(words.text(word), anyLanguage);
      if (date != null) {
        months.add(date.monthName());
        weekdays.add(date.weekday());
        months.remove("");
        weekdays.remove("");
      }
      named = !months.isEmpty() || !weekdays.isEmpty();
    }
    names =
        months.isEmpty() && weekdays.isEmpty()
            ? CalendarNames.SHORT_ENGLISH
            : CalendarNames.of(months, weekdays);
    monthCount = months.size();
    for (int word = 0; word < words.size() && (fits > 0 || word < PATIENCE); word++) {
      DateText date = DateText.parse(words.text(word), anyLanguage);
      if (date == null) {
        placeholders += Placeholders.isNoValue(words.text(word)) ? words.count(word) : 0;
      } else {
        double dmy = date.seconds(DateText.Order.DMY, names);
        double mdy = date.needsOrder() ? date.seconds(DateText.Order.MDY, names) : dmy;
        if (date.hasShortYearAlone()) {
          shortYears.add(date.parts().get(1));
        }
        int count = words.count(word);
        fits += Double.isNaN(dmy) && Double.isNaN(mdy) ? 0 : count;
        dayFirst += !Double.isNaN(dmy) && Double.isNaN(mdy) ? count : 0;
        monthFirst += Double.isNaN(dmy) && !Double.isNaN(mdy) ? count : 0;
        if (undecided.isEmpty() && date.needsOrder() && !Double.isNaN(dmy + mdy)) {
          undecided = words.text(word);
        }
      }
    }
  }

  /** Whether the first texts have different words, as months do, and Lot-12, Lot-13 do not. */
  private static boolean hasSeveralWords(DistinctTexts words) {
    Set<String> stems = new HashSet<>();
    for (int word = 0; word < Math.min(words.size(), PATIENCE); word++) {
      String text = words.text(word);
      StringBuilder letters = new StringBuilder();
      text.chars().filter(Character::isLetter).forEach(letters::appendCodePoint);
      if (letters.length() > 2 && NumberText.hasDigit(text)) {
        stems.add(letters.toString());
      }
    }
    return stems.size() > 1 && stems.size() <= 24;
  }

  /** Whether the column holds dates, with perhaps a few strays. */
  public boolean isDates(int known) {
    int values = known - placeholders;
    // In Jan-24, Jan-25, Jan-26 the numbers are days.
    boolean days =
        shortYears.size() > monthCount
            && (monthCount < 12 || shortYears.size() > 27)
            && shortYears.stream()
                .allMatch(year -> year.compareTo("00") > 0 && year.compareTo("31") <= 0);
    return !days && fits * 2L > values && (values - fits == 1 || fits * 5L >= values * 4L);
  }

  /**
   * The order that the column proves; year first if no cell needs one; null if it is open or
   * contradicted.
   */
  public DateText.@Nullable Order order() {
    if (dayFirst + monthFirst == 0) {
      return undecided.isEmpty() ? DateText.Order.YMD : null;
    }
    // One slip among many does not unsettle the column; it is reported as a stray.
    if (dayFirst > 20L * monthFirst) {
      return DateText.Order.DMY;
    }
    return monthFirst > 20L * dayFirst ? DateText.Order.MDY : null;
  }

  public boolean isContradicted() {
    return dayFirst > 0 && monthFirst > 0;
  }

  /** A date that reads both ways, or nothing. */
  public String undecided() {
    return undecided;
  }

  /** The commonest shape of the cells, or null if none is a date. */
  public @Nullable DateSpelling spelling(DateText.Order wanted, boolean declared) {
    // Unless the user says so, 05-Jan-24 has its year last.
    boolean open = wanted == DateText.Order.YMD && !declared;
    Map<String, Integer> counts = new LinkedHashMap<>();
    Map<String, DateText> examples = new HashMap<>();
    Set<Character> unpadded = new TreeSet<>();
    Set<Character> padded = new TreeSet<>();
    boolean duration = false;
    DateText.Order order = wanted;
    for (int word = 0; word < words.size(); word++) {
      DateText date = DateText.parse(words.text(word), anyLanguage);
      DateText.Order own = date == null ? wanted : date.order(open ? DateText.Order.DMY : wanted);
      if (date == null || Double.isNaN(date.seconds(own, names))) {
        continue;
      }
      String roles = date.roles(own);
      for (int i = 0; i < roles.length(); i++) {
        note(date.parts().get(i), roles.charAt(i), padded, unpadded);
      }
      ClockText clock = date.clock();
      String shape = roles + date.gaps();
      if (clock != null) {
        note(clock.hour(), 'c', padded, unpadded);
        duration |= clock.isDuration();
        shape += clock.second().length() + " " + clock.decimals() + clock.zone();
      }
      counts.merge(shape, words.count(word), Integer::sum);
      examples.putIfAbsent(shape, date);
      order = open && own == DateText.Order.DMY ? own : order;
    }
    DateText example = examples.get(NumberSurvey.commonest(counts, ""));
    if (example == null) {
      return null;
    }
    // Days and months are padded alike unless a cell shows otherwise.
    if (unpadded.contains('d') || unpadded.contains('m')) {
      unpadded.addAll(List.of('d', 'm'));
    }
    unpadded.removeAll(padded);
    return new DateSpelling(
        example,
        order,
        !open,
        unpadded.stream().map(String::valueOf).collect(Collectors.joining()),
        names,
        duration && example.parts().isEmpty());
  }

  private static void note(String part, char role, Set<Character> padded, Set<Character> unpadded) {
    if (part.length() == 1) {
      unpadded.add(role);
    } else if (part.charAt(0) == '0') {
      padded.add(role);
    }
  }
}
