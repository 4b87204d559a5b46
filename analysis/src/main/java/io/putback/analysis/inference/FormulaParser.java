package io.putback.analysis.inference;

import io.putback.api.OptionException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the part of R's formula language that names columns: {@code ~ + - : * . 0 1} and quotes.
 */
final class FormulaParser {
  private static final String SIGNS = "~+-:*()^/|=,";
  private static final String QUOTES = "`'\"";
  private static final int MOST_CROSSED = 1000;

  private final String text;
  private final List<List<String>> added = new ArrayList<>();
  private final List<List<String>> removed = new ArrayList<>();
  private boolean intercept = true;
  private int position;

  private FormulaParser(String text) {
    this.text = text;
  }

  static Formula parse(String text) {
    return new FormulaParser(text).formula();
  }

  private Formula formula() {
    if (!text.contains("~")) {
      throw failure("it has no '~'; write it as 'y ~ a + b'");
    }
    String response = name();
    if (!take('~')) {
      throw unexpected("'~'");
    }
    boolean adding = !take('-');
    summand(adding);
    while (!atEnd()) {
      adding = take('+');
      if (!adding && !take('-')) {
        throw unexpected("'+'");
      }
      summand(adding);
    }
    return new Formula(response, intercept, List.copyOf(added), List.copyOf(removed));
  }

  private void summand(boolean adding) {
    int start = position;
    String word = word();
    if (word.equals("1") || word.equals("0")) {
      intercept = adding == word.equals("1");
    } else if (word.equals(".") && adding) {
      added.add(List.of(Formula.OTHERS));
    } else {
      position = start;
      (adding ? added : removed).addAll(crossing());
    }
  }

  /** {@code a*b} is {@code a + b + a:b}. */
  private List<List<String>> crossing() {
    List<List<String>> terms = new ArrayList<>();
    do {
      List<String> next = product();
      List<List<String>> crossed =
          terms.stream()
              .map(term -> Stream.concat(term.stream(), next.stream()).distinct().toList())
              .toList();
      terms.add(next);
      terms.addAll(crossed);
      if (terms.size() > MOST_CROSSED) {
        throw failure("it crosses too many columns; join some with '+' instead of '*'");
      }
    } while (take('*'));
    return terms;
  }

  private List<String> product() {
    Set<String> names = new LinkedHashSet<>();
    do {
      names.add(name());
    } while (take(':'));
    return List.copyOf(names);
  }

  private String name() {
    if (!atEnd() && QUOTES.indexOf(text.charAt(position)) >= 0) {
      int end = text.indexOf(text.charAt(position), position + 1);
      if (end <= position + 1) {
        throw failure(
            "the quote at character "
                + (position + 1)
                + (end < 0 ? " is never closed" : " holds no name"));
      }
      String quoted = text.substring(position + 1, end);
      position = end + 1;
      return quoted;
    }
    String word = word();
    if (word.isEmpty()) {
      throw failure(
          "a column's name is missing "
              + (atEnd() ? "at the end" : "before '" + text.substring(position) + "'"));
    }
    if (take('(')) {
      throw failure(
          "functions such as "
              + word
              + "() are not supported; add the result to the table as a column, or put a name that has brackets in `backticks`");
    }
    return word;
  }

  private String word() {
    skipSpaces();
    int start = position;
    while (position < text.length()
        && !Character.isWhitespace(text.charAt(position))
        && (SIGNS + QUOTES).indexOf(text.charAt(position)) < 0) {
      position++;
    }
    return text.substring(start, position);
  }

  private boolean take(char sign) {
    boolean found = !atEnd() && text.charAt(position) == sign;
    position += found ? 1 : 0;
    return found;
  }

  private boolean atEnd() {
    skipSpaces();
    return position == text.length();
  }

  private void skipSpaces() {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
  }

  private OptionException unexpected(String wanted) {
    return failure(
        wanted
            + " was expected "
            + (atEnd() ? "at the end" : "before '" + text.substring(position) + "'")
            + "; put a name that has spaces or signs in `backticks`");
  }

  private OptionException failure(String why) {
    return new OptionException("Cannot read the formula '" + text + "': " + why + ".");
  }
}
