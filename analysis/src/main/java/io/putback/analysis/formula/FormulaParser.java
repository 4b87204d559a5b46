package io.putback.analysis.formula;

import io.putback.api.OptionException;
import io.putback.rules.language.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads part of R's formula language: {@code ~ + - : * . 0 1}, quotes, functions of columns, {@code
 * Surv(time, event)} and {@code (1 | unit)}.
 */
final class FormulaParser {
  private static final String SIGNS = "~+-:*()^/|=,";
  private static final String QUOTES = "`'\"";
  private static final List<String> FUNCTIONS = List.of("log", "sqrt", "exp", "abs", "I");
  private static final int MOST_CROSSED = 1000;

  private final String text;
  private final List<List<String>> added = new ArrayList<>();
  private final List<List<String>> removed = new ArrayList<>();
  private final Map<String, Expression> functions = new HashMap<>();
  private Optional<String> event = Optional.empty();
  private Optional<String> unit = Optional.empty();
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
    String response = response();
    expect('~');
    boolean adding = !take('-');
    summand(adding);
    while (!atEnd()) {
      adding = take('+');
      if (!adding && !take('-')) {
        throw take('^') ? failure("a power goes inside I(), as in I(x^2)") : unexpected("'+'");
      }
      summand(adding);
    }
    return new Formula(
        response,
        event,
        intercept,
        List.copyOf(added),
        List.copyOf(removed),
        Map.copyOf(functions),
        unit);
  }

  private String response() {
    if (word().equals("Surv") && take('(')) {
      String time = name();
      expect(',');
      event = Optional.of(name());
      if (!take(')') || event.get().equals(time)) {
        throw failure("Surv() takes two columns, a time and an event");
      }
      return time;
    }
    position = 0;
    String response = variable();
    if (functions.containsKey(response) && functions.get(response).columns().size() > 1) {
      throw failure("its left side must come from one column; add " + response + " to the table");
    }
    return response;
  }

  private void randomIntercept() {
    if (!word().equals("1") || !take('|') || unit.isPresent()) {
      throw failure(
          "brackets may hold only one random intercept, as in (1 | school); write out other terms");
    }
    unit = Optional.of(name());
    expect(')');
  }

  private void summand(boolean adding) {
    int start = position;
    String word = word();
    if (word.equals("1") || word.equals("0")) {
      intercept = adding == word.equals("1");
    } else if (word.isEmpty() && adding && take('(')) {
      randomIntercept();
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
      names.add(variable());
    } while (take(':'));
    return List.copyOf(names);
  }

  private String variable() {
    int start = position;
    String function = word();
    if (function.isEmpty() || !take('(')) {
      position = start;
      return name();
    }
    if (!FUNCTIONS.contains(function)) {
      throw failure(
          function
              + "() is not one of its functions, which are "
              + String.join(", ", FUNCTIONS)
              + "; add the result to the table as a column, or put a name that has brackets in `backticks`");
    }
    String inside = bracketed();
    boolean asIs = function.equals("I");
    Expression value = Expression.parse(asIs ? inside : function + "(" + inside + ")");
    if (value.columns().isEmpty()) {
      throw failure(function + "(" + inside + ") names no column");
    }
    String name = (asIs ? "I(" + value.text() + ")" : value.text()).replace(" / ", "/");
    functions.put(name, value);
    return name;
  }

  /** The text up to the bracket that closes the one just taken. */
  private String bracketed() {
    int start = position;
    boolean quoted = false;
    for (int depth = 1; position < text.length(); position++) {
      char next = text.charAt(position);
      quoted ^= next == '`';
      depth += quoted ? 0 : next == '(' ? 1 : next == ')' ? -1 : 0;
      if (depth == 0) {
        return text.substring(start, position++);
      }
    }
    throw failure("the bracket at character " + start + " is never closed");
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

  private void expect(char sign) {
    if (!take(sign)) {
      throw unexpected("'" + sign + "'");
    }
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
