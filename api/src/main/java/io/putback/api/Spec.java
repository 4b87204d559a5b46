package io.putback.api;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A parsed {@code name} or {@code name:key=value,key=value}. A value that holds a spec with several
 * keys goes in parentheses: {@code auto:members=em+(knn:k=5,scale=none)}.
 */
record Spec(String name, Map<String, String> values) {
  static Spec parse(String text) {
    int colon = text.indexOf(':');
    Map<String, String> values = new LinkedHashMap<>();
    String key = null;
    for (String piece : colon < 0 ? List.<String>of() : split(text.substring(colon + 1), ",")) {
      int equals = piece.indexOf('=');
      if (equals > 0 && !piece.startsWith("(") && piece.lastIndexOf(':', equals) < 0) {
        key = piece.substring(0, equals).strip();
        if (values.put(key, piece.substring(equals + 1).strip()) != null) {
          throw new OptionException("'" + text + "' sets '" + key + "' twice.");
        }
      } else if (key != null && !piece.isEmpty()) {
        // A list may be typed with commas.
        values.merge(key, "," + piece, String::concat);
      } else {
        throw new OptionException("'" + text + "' is not of the form name:key=value,key=value.");
      }
    }
    return new Spec((colon < 0 ? text : text.substring(0, colon)).strip(), values);
  }

  /** Splits at any of the separators that stand outside parentheses. */
  static List<String> split(String text, String separators) {
    List<String> pieces = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length() && depth >= 0; i++) {
      char c = text.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth == 0 && separators.indexOf(c) >= 0) {
        pieces.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    if (depth != 0) {
      throw new OptionException("The parentheses in '" + text + "' do not match.");
    }
    pieces.add(text.substring(start).strip());
    return pieces;
  }

  /** Drops the parentheses around a nested spec. */
  static String unwrap(String text) {
    return text.startsWith("(") && text.endsWith(")") ? text.substring(1, text.length() - 1) : text;
  }
}
