package io.putback.formats.spelling;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** What a column's texts say when they are read as numbers. */
public final class NumberSurvey {
  /** A column with no number among this many texts is not numeric. */
  private static final int PATIENCE = 500;

  private final DistinctTexts words;
  private int points;
  private int commas;
  private int fits;
  private int placeholders;
  private String ambiguous = "";

  /**
   * Whether numbers differ in their flags. One that all of them have is a unit, or part of a label.
   */
  private final boolean flags;

  /** A spelling, and how many cells and distinct texts it reads and fails to read. */
  public record NumberCounts(
      NumberSpelling spelling,
      int cells,
      int distinct,
      int strayCells,
      int strayDistinct,
      int withoutUnit,
      int placeholders) {
    /**
     * Whether the other cells are strays in a column of numbers, rather than labels among numeric
     * codes.
     */
    public boolean isNumeric() {
      if (cells == 0 || strayCells == placeholders) {
        return cells > 0;
      }
      int words = strayCells - placeholders;
      boolean few = cells > words && (words == 1 || words * 50L <= cells);
      boolean varied =
          distinct >= 10 || (distinct >= 4 && distinct * 2 > cells && cells > strayCells);
      return few || (varied && (strayCells * 4L <= cells || strayDistinct <= 3));
    }
  }

  public NumberSurvey(DistinctTexts words) {
    this.words = words;
    Set<String> endings = new HashSet<>();
    for (int word = 0; word < Math.min(words.size(), PATIENCE) && !endings.contains(""); word++) {
      String text = words.text(word);
      String bare = Flags.strip(text);
      if (NumberText.isNumber(bare)) {
        endings.add(text.substring(bare.length()));
      }
    }
    // Stars on many different numbers are flags all the same, unlike those of hotels.
    flags =
        endings.contains("")
            || endings.size() > 1
            || (words.size() > 10 && endings.stream().anyMatch(end -> !end.matches(" ?\\p{L}*")));
    for (int word = 0; word < words.size() && (fits > 0 || word < PATIENCE); word++) {
      String text = text(word);
      NumberText point = NumberText.parse(text, '.');
      boolean marked = text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
      NumberText comma = marked ? NumberText.parse(text, ',') : point;
      points += point != null && comma == null ? words.count(word) : 0;
      commas += point == null && comma != null ? words.count(word) : 0;
      fits += point != null || comma != null ? words.count(word) : 0;
      placeholders +=
          point == null && comma == null && Placeholders.isNoValue(text) ? words.count(word) : 0;
      if (point != null && comma != null && point.value() != comma.value()) {
        ambiguous = text;
      }
    }
  }

  private String text(int word) {
    String text = words.text(word);
    String bare = flags ? Flags.strip(text) : text;
    return NumberText.isCommonUnit(text.substring(bare.length()).strip()) ? text : bare;
  }

  /** The cells that are numbers with either decimal mark. */
  public int fits() {
    return fits;
  }

  /** The cells that only say that there is no number. */
  public int placeholders() {
    return placeholders;
  }

  /** The decimal mark that the column itself proves, or 0. */
  public char provenMark() {
    return points + commas == 0 ? 0 : commas > points ? ',' : '.';
  }

  /** A text such as 1,234 that both marks can read, or nothing. */
  public String ambiguous() {
    return ambiguous;
  }

  public NumberCounts read(char decimal) {
    Map<String, Integer> units = new LinkedHashMap<>();
    for (int word = 0; fits > 0 && word < words.size(); word++) {
      NumberText number = NumberText.parse(text(word), decimal);
      if (number != null) {
        units.merge(number.affixes().unit(), words.count(word), Integer::sum);
      }
    }
    // A unit on a few cells does not make it the column's: "5 months" among ages is a stray.
    int bare = units.getOrDefault("", 0);
    String unit = commonest(units, "");
    if (unit.isEmpty()) {
      units
          .keySet()
          .removeIf(
              other ->
                  other
                      .codePoints()
                      .noneMatch(c -> Character.getType(c) == Character.CURRENCY_SYMBOL));
      unit = units.size() == 1 ? commonest(units, "") : "";
    }
    return read(decimal, unit, unit.isEmpty() ? 0 : bare);
  }

  private NumberCounts read(char decimal, String unit, int withoutUnit) {
    Map<String, Integer> positives = new LinkedHashMap<>();
    Map<String, Integer> negatives = new LinkedHashMap<>();
    Map<String, Integer> groups = new LinkedHashMap<>();
    Map<String, Integer> exponents = new LinkedHashMap<>();
    int fewest = Integer.MAX_VALUE;
    int most = 0;
    int noValues = 0;
    int[] cells = new int[2];
    int[] distinct = new int[2];
    for (int word = 0; word < words.size(); word++) {
      int count = words.count(word);
      NumberText number =
          fits == 0 || count == 0 ? null : NumberText.parse(words.text(word), decimal, unit);
      boolean fit =
          number != null || (fits > 0 && Placeholders.isAccountingZero(words.text(word), unit));
      cells[fit ? 0 : 1] += count;
      noValues += !fit && fits > 0 && hasNoNumber(words.text(word), decimal, unit) ? count : 0;
      distinct[fit ? 0 : 1] += count > 0 ? 1 : 0;
      if (number != null) {
        if (number.value() < 0) {
          negatives.merge(number.affixes().negative(), count, Integer::sum);
        }
        if (number.value() > 0 || negatives.isEmpty() || positives.isEmpty()) {
          positives.merge(number.affixes().positive(), count, Integer::sum);
        }
        if (number.wholeDigits() > 3) {
          groups.merge(number.group(), count, Integer::sum);
        }
        exponents.merge(number.exponent(), count, Integer::sum);
        fewest = Math.min(fewest, number.decimals());
        most = Math.max(most, number.decimals());
      }
    }
    String positive = commonest(positives, "#");
    NumberSpelling.Affixes affixes =
        new NumberSpelling.Affixes(
            unit, positive, commonest(negatives, "-" + positive.replace("+", "")));
    NumberSpelling spelling =
        new NumberSpelling(
            decimal,
            commonest(groups, ""),
            Math.min(fewest, most),
            most,
            commonest(exponents, ""),
            affixes);
    return new NumberCounts(
        spelling, cells[0], distinct[0], cells[1], distinct[1], withoutUnit, noValues);
  }

  /** Whether a text stands for a number that it does not give, as a dash or {@code <0.5} does. */
  private static boolean hasNoNumber(String text, char decimal, String unit) {
    return Placeholders.isNoValue(text)
        || CensoredText.of(text)
            .filter(own -> NumberText.parse(own.limit(), decimal, unit) != null)
            .isPresent();
  }

  /** The first of the commonest keys. */
  public static String commonest(Map<String, Integer> counts, String otherwise) {
    return counts.isEmpty()
        ? otherwise
        : Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
