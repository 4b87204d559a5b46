package io.putback.formats.spelling;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The spellings of a missing cell. */
public final class Markers {
  public static final Markers DEFAULT =
      new Markers(List.of("NA", "N/A", "NaN", "NULL", "?", ".", "#N/A"), true);

  private final List<String> tokens;
  private final byte[][] lowered;
  private final double[] numbers;

  private final boolean usual;

  public Markers(List<String> tokens) {
    this(tokens, false);
  }

  private Markers(List<String> tokens, boolean usual) {
    this.usual = usual;
    this.tokens =
        tokens.stream().map(DistinctTexts::strip).filter(token -> !token.isEmpty()).toList();
    lowered = new byte[this.tokens.size()][];
    double[] found = new double[lowered.length];
    int count = 0;
    for (int i = 0; i < lowered.length; i++) {
      lowered[i] = this.tokens.get(i).toLowerCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8);
      double number = new PlainNumber().parse(lowered[i], 0, lowered[i].length);
      if (!Double.isNaN(number)) {
        found[count++] = number;
      }
    }
    numbers = Arrays.copyOf(found, count);
  }

  List<String> tokens() {
    return tokens;
  }

  /** Whether the user has named no markers, so that others may be recognised. */
  public boolean areDefault() {
    return usual;
  }

  /** These markers and one more. */
  public Markers plus(String token) {
    return new Markers(Stream.concat(tokens.stream(), Stream.of(token)).toList(), usual);
  }

  public boolean matches(String text) {
    for (String token : tokens) {
      if (token.equalsIgnoreCase(text)) {
        return true;
      }
    }
    return text.isEmpty();
  }

  /** So that the marker -999 also covers -999.0. */
  public boolean matches(double value) {
    for (double number : numbers) {
      if (number == value) {
        return true;
      }
    }
    return false;
  }

  public boolean matches(byte[] bytes, int from, int to) {
    for (byte[] token : lowered) {
      if (token.length == to - from) {
        int i = 0;
        while (i < token.length && token[i] == lower(bytes[from + i])) {
          i++;
        }
        if (i == token.length) {
          return true;
        }
      }
    }
    return false;
  }

  private static int lower(byte letter) {
    return letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter;
  }
}
