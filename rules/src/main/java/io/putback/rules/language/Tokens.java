package io.putback.rules.language;

import io.putback.api.OptionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text cut into words, numbers, quoted names, labels and signs, with a place for each. */
final class Tokens {
  static final int MOST_TOKENS = 1200;
  private static final int MOST_CHARACTERS = 100_000;
  private static final int SHOWN = 60;
  private static final Set<String> KEYWORDS =
      Set.of("if", "then", "and", "or", "skip", "fill", "codes", "fixes", "never", "within");
  private static final List<String> PAIRS = List.of("<=", ">=", "!=", "==", "<>");
  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");

  /** A word may be a keyword or a function; a quoted name is always a column. */
  enum TokenType {
    WORD,
    QUOTED,
    LABEL,
    NUMBER,
    SIGN,
    END
  }

  record Token(TokenType type, String text, int start) {
    boolean isName() {
      return type == TokenType.WORD || type == TokenType.QUOTED;
    }

    boolean is(String plain) {
      return (type == TokenType.WORD || type == TokenType.SIGN) && text.equals(plain);
    }
  }

  private final String subject;
  private final String text;
  private final List<Token> tokens = new ArrayList<>();

  /** {@code subject} is what a message calls the text. */
  Tokens(String subject, String text) {
    this.subject = subject;
    this.text = text;
    if (text.length() > MOST_CHARACTERS) {
      throw refusal(MOST_CHARACTERS, "it is longer than " + MOST_CHARACTERS + " characters");
    }
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at = Character.isWhitespace(c) || Character.isSpaceChar(c) ? at + 1 : read(at);
      if (tokens.size() > MOST_TOKENS) {
        throw refusal(at, "it has over " + MOST_TOKENS + " names, numbers and signs");
      }
    }
  }

  private int read(int start) {
    int first = text.codePointAt(start);
    if (first == '`' || first == '\'' || first == '"') {
      return quoted(start, (char) first);
    }
    Matcher number = NUMBER.matcher(text).region(start, text.length());
    int end = start;
    TokenType type = TokenType.SIGN;
    if (number.lookingAt()) {
      type = TokenType.NUMBER;
      end = number.end();
    } else if (startsWord(first)) {
      type = TokenType.WORD;
      while (end < text.length() && continuesWord(text.codePointAt(end))) {
        end += Character.charCount(text.codePointAt(end));
      }
    } else if (PAIRS.stream().anyMatch(pair -> text.startsWith(pair, start))) {
      end += 2;
    } else if ("+-*/^(),=<>".indexOf(first) >= 0) {
      end++;
    } else {
      throw refusal(start, "this sign has no meaning; put a name that holds it in `backticks`");
    }
    tokens.add(new Token(type, text.substring(start, end), start));
    return end;
  }

  /** A doubled quote stands for itself. */
  private int quoted(int start, char quote) {
    StringBuilder content = new StringBuilder();
    for (int at = start + 1; at < text.length(); at++) {
      if (text.charAt(at) == quote && (++at == text.length() || text.charAt(at) != quote)) {
        tokens.add(
            new Token(
                quote == '`' ? TokenType.QUOTED : TokenType.LABEL, content.toString(), start));
        return at;
      }
      content.append(text.charAt(at));
    }
    throw refusal(start, "this quote is never closed");
  }

  Token get(int index) {
    return index < tokens.size() ? tokens.get(index) : new Token(TokenType.END, "", text.length());
  }

  /** The error for a fault at a place in the text. */
  OptionException refusal(int at, String reason) {
    String place =
        at >= text.length()
            ? "at its end"
            : "at character " + (at + 1) + " (\"" + shown(text.substring(at), 20) + "\")";
    return new OptionException(
        "The "
            + subject
            + " \""
            + shown(text, SHOWN)
            + "\" is refused "
            + place
            + ": "
            + reason
            + (reason.endsWith(".") ? "" : "."));
  }

  private static String shown(String part, int length) {
    String start = part.length() > length ? part.substring(0, length) + "..." : part;
    return start.replaceAll("\\p{Cc}", " ");
  }

  /** A column's name as a rule must spell it. */
  static String spell(String name) {
    boolean plain =
        !name.isEmpty()
            && startsWord(name.codePointAt(0))
            && name.codePoints().allMatch(Tokens::continuesWord)
            && !KEYWORDS.contains(name);
    return plain ? name : quote(name, '`');
  }

  static String quote(String content, char quote) {
    String mark = String.valueOf(quote);
    return mark + content.replace(mark, mark + mark) + mark;
  }

  private static boolean startsWord(int c) {
    return Character.isLetter(c) || c == '_';
  }

  private static boolean continuesWord(int c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.';
  }
}
