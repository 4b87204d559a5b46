package io.putback.formats.columns;

import io.putback.formats.spelling.DistinctTexts;
import io.putback.formats.spelling.NumberSpelling;
import io.putback.formats.spelling.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells identifiers, names and free text from measurements and labels. */
public final class Identifiers {
  private static final Set<String> CODE_WORDS =
      setOf("id,uid,uuid,guid,identifier,zip,zipcode,postcode,phone,telephone,ssn,isbn,iban,mrn");
  private static final Set<String> CODE_NAMES =
      setOf(
          "postal code,zip code,post code,phone number,account number,serial number,userid,"
              + "customerid,patientid,rowid,rownames");
  private static final Set<String> COUNTER_WORDS =
      setOf(
          ",row,index,idx,no,nr,num,number,key,obs,case,record,subject,patient,participant,"
              + "respondent,sample");
  private static final Set<String> TEXT_WORDS =
      setOf(
          "name,names,firstname,lastname,surname,fullname,username,comment,comments,note,notes,"
              + "remark,remarks,description,text,email,address,url,message,feedback");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final int MOST_LABELS = 5000;

  private Identifiers() {}

  private static Set<String> setOf(String words) {
    return Set.of(words.split(",", -1));
  }

  private static List<String> wordsOf(String name) {
    return Arrays.stream(WORD_BREAK.split(name))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static String last(List<String> words) {
    return words.isEmpty() ? "" : words.get(words.size() - 1);
  }

  /** Whether a column's name says that its numbers are codes: id, patient_id, CustomerID, zip. */
  public static boolean namesCodes(String name) {
    List<String> words = wordsOf(name);
    return CODE_WORDS.contains(last(words))
        || CODE_NAMES.contains(String.join(" ", words))
        || (words.size() == 2 && words.get(0).equals("id"));
  }

  static boolean namesDates(String name) {
    return wordsOf(name).stream()
        .anyMatch(
            word ->
                word.contains("date")
                    || List.of("day", "dob", "dt", "born", "datum").contains(word));
  }

  /**
   * Whether whole numbers only count the rows: they rise by one under a name such as "row", or are
   * distinct under none.
   */
  static boolean countsRows(
      String name, boolean unnamedFirst, IntToDoubleFunction values, int rows) {
    if (unnamedFirst || name.equals("Unnamed: 0") || name.equals("...1")) {
      return IntStream.range(0, rows)
              .mapToDouble(values)
              .filter(value -> !Double.isNaN(value))
              .distinct()
              .count()
          == rows;
    }
    if (rows < 4 || !COUNTER_WORDS.contains(last(wordsOf(name)))) {
      return false;
    }
    double[] offsets =
        IntStream.range(0, rows)
            .mapToDouble(row -> values.applyAsDouble(row) - row)
            .filter(offset -> !Double.isNaN(offset))
            .toArray();
    return offsets.length > 3 && Arrays.stream(offsets).allMatch(offset -> offset == offsets[0]);
  }

  /** Whether the texts are all digits, with a leading zero or too many for a measurement. */
  static boolean areCodes(DistinctTexts words) {
    boolean zero = false;
    boolean allLong = true;
    boolean allRound = true;
    boolean allPhones = true;
    for (int word = 0; word < words.size(); word++) {
      String text = words.text(word);
      String digits = text.startsWith("+") ? text.substring(1) : text;
      if (!NumberText.isDigits(digits)) {
        if (NumberText.isFlaggedNumber(text) || word > 100 + words.size() / 10) {
          return false;
        }
      } else if (words.count(word) > 0) {
        zero |= text.length() > 1 && text.charAt(0) == '0';
        allLong &= text.length() > 15;
        allRound &= text.endsWith("000");
        allPhones &= text.length() > 9 && text.charAt(0) == '+';
      }
    }
    return zero || (allLong && !allRound) || allPhones;
  }

  /** Whether the texts are seasons such as 2011-12, which only look like months. */
  static boolean areSeasons(DistinctTexts words) {
    return words.size() > 1
        && IntStream.range(0, words.size())
            .mapToObj(words::text)
            .allMatch(
                text ->
                    text.matches("\\d{4}[-/]\\d\\d")
                        && (Integer.parseInt(text, 0, 4, 10) + 1) % 100
                            == Integer.parseInt(text, 5, 7, 10));
  }

  static boolean areWhole(DistinctTexts words, NumberSpelling spelling) {
    return spelling.mostDecimals() == 0
        || IntStream.range(0, words.size())
            .noneMatch(word -> Math.abs(spelling.read(words.text(word)) % 1) > 0);
  }

  /** Why a column of text is passed through, or null if it holds labels. */
  static @Nullable String reasonToIgnore(
      String name, boolean unnamedFirst, DistinctTexts words, int known) {
    int distinct = words.size();
    if (distinct > MOST_LABELS) {
      return "text with over 5,000 different values";
    }
    if (unnamedFirst && distinct == known) {
      return "row names";
    }
    boolean mostlyDistinct = distinct * 10L > known * 7L;
    if (namesCodes(name) && mostlyDistinct) {
      return "identifiers, by its name and because its values rarely repeat";
    }
    if (TEXT_WORDS.contains(last(wordsOf(name))) && mostlyDistinct) {
      return "names or free text, by its name and because its values rarely repeat";
    }
    if (known >= 10 && distinct * 10L >= known * 9L) {
      return "identifiers or free text, because its values rarely repeat";
    }
    int sentences = 0;
    for (int word = 0; word < distinct; word++) {
      sentences += words.text(word).chars().filter(c -> c == ' ').count() >= 4 ? 1 : 0;
    }
    return known >= 3 && distinct * 2L > known && sentences * 2 > distinct ? "free text" : null;
  }
}
