package io.putback.formats.spelling;

import io.putback.api.ColumnType;
import io.putback.formats.text.FileWarnings;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A column's labels, and the other spellings that stand for them. */
public record LabelSpelling(
    ColumnType type, List<String> labels, Map<String, Integer> indexes, boolean caseMatters)
    implements ColumnSpelling {
  public static LabelSpelling of(ColumnType type, List<String> labels) {
    Map<String, Integer> indexes = new HashMap<>();
    Set<String> folded = new HashSet<>();
    for (int i = 0; i < labels.size(); i++) {
      indexes.putIfAbsent(DistinctTexts.key(labels.get(i)), i);
      folded.add(fold(labels.get(i)));
    }
    boolean caseMatters = folded.size() < labels.size();
    for (int i = 0; !caseMatters && i < labels.size(); i++) {
      indexes.put(fold(labels.get(i)), i);
    }
    return new LabelSpelling(type, List.copyOf(labels), indexes, caseMatters);
  }

  /**
   * The sorted labels of a column. With {@code merge}, a stray spelling in another case joins its
   * label.
   */
  public static LabelSpelling found(
      DistinctTexts words, boolean merge, String column, FileWarnings warnings) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    Map<String, String> typed = new HashMap<>();
    for (int word = 0; word < words.size(); word++) {
      if (words.count(word) > 0) {
        String text = words.text(word);
        counts.merge(
            typed.computeIfAbsent(DistinctTexts.key(text), key -> text),
            words.count(word),
            Integer::sum);
      }
    }
    Map<String, String> usual = new HashMap<>();
    counts.forEach(
        (label, count) ->
            usual.merge(
                fold(label),
                label,
                (held, next) -> count > counts.getOrDefault(held, 0) ? next : held));
    List<String> variants =
        counts.keySet().stream().filter(label -> !label.equals(usual.get(fold(label)))).toList();
    Set<String> labels = new TreeSet<>(counts.keySet());
    if (merge && !variants.isEmpty()) {
      String first = variants.get(0);
      String pair =
          FileWarnings.quote(first)
              + " and "
              + FileWarnings.quote(usual.getOrDefault(fold(first), first));
      // If case separates any two labels, it carries meaning throughout the column.
      if (variants.stream()
          .allMatch(label -> isStray(label, usual.getOrDefault(fold(label), label), counts))) {
        variants.forEach(labels::remove);
        warnings.warn(
            "case",
            column,
            "has labels that differ only in case or form, such as "
                + pair
                + "; they count as one and stay as typed. To keep them apart, give "
                + FileWarnings.typeFlag(column, "categorical")
                + ".");
      } else if (variants.stream()
          .allMatch(
              label ->
                  isOrdinaryCase(label)
                      && isOrdinaryCase(usual.getOrDefault(fold(label), label)))) {
        warnings.warn(
            "case",
            column,
            "has common labels that differ only in case or form, such as "
                + pair
                + "; they are kept apart. If they are one, spell them alike.");
      }
    }
    return of(ColumnType.CATEGORICAL, List.copyOf(labels));
  }

  private static boolean isStray(String variant, String usual, Map<String, Integer> counts) {
    long count = counts.getOrDefault(variant, 0);
    long usualCount = counts.getOrDefault(usual, 0);
    if (!isOrdinaryCase(variant) || !isOrdinaryCase(usual)) {
      return count * 10 <= usualCount;
    }
    boolean word = variant.length() > 3 || List.of("yes", "no").contains(fold(variant));
    return word
        || count * (variant.length() == 3 ? 2 : 5) <= usualCount
        || (count == 1 && usualCount > 1);
  }

  /** Whether each word is in lower case, upper case or capitalised, unlike hId. */
  private static boolean isOrdinaryCase(String label) {
    for (int i = 1; i < label.length(); i++) {
      if (Character.isLowerCase(label.charAt(i - 1)) && Character.isUpperCase(label.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** A label without its case, the width of its letters, or a final full stop. */
  private static String fold(String label) {
    String plain =
        DistinctTexts.isAscii(label) ? label : Normalizer.normalize(label, Normalizer.Form.NFKC);
    int last = plain.length() - 1;
    boolean stop =
        last > 0 && plain.charAt(last) == '.' && Character.isLetter(plain.charAt(last - 1));
    return (stop ? plain.substring(0, last) : plain).toLowerCase(Locale.ROOT);
  }

  /** These labels, followed by those of the words that they lack. */
  public LabelSpelling including(DistinctTexts words, String column, FileWarnings warnings) {
    Map<String, String> unseen = new TreeMap<>();
    for (int word = 0; word < words.size(); word++) {
      String text = words.text(word);
      double index = read(text);
      if (words.count(word) > 0 && Double.isNaN(index)) {
        unseen.putIfAbsent(DistinctTexts.key(text), text);
      } else if (words.count(word) > 0
          && !DistinctTexts.key(write(index)).equals(DistinctTexts.key(text))) {
        warnings.warn(
            "case",
            column,
            "has "
                + FileWarnings.quote(text)
                + ", which counts as "
                + FileWarnings.quote(write(index))
                + " and stays as typed.");
      }
    }
    if (unseen.isEmpty() || type == ColumnType.ORDINAL) {
      return this;
    }
    List<String> all = new ArrayList<>(labels);
    Map<String, Integer> more = new HashMap<>(indexes);
    unseen.forEach(
        (key, text) -> {
          more.put(key, all.size());
          all.add(text);
        });
    return new LabelSpelling(type, all, more, caseMatters);
  }

  @Override
  public double read(String text) {
    Integer index = indexes.get(DistinctTexts.key(text));
    index = index == null && !caseMatters ? indexes.get(fold(text)) : index;
    return index == null ? Double.NaN : index;
  }

  @Override
  public String write(double value) {
    return labels.get((int) value);
  }
}
