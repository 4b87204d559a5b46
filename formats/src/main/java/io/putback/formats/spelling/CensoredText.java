package io.putback.formats.spelling;

import io.putback.api.CellState;
import java.util.Optional;

/**
 * A cell such as {@code <0.5} or {@code >= 100}.
 *
 * @param limit the text after the sign, which has yet to be read as a number
 */
public record CensoredText(CellState side, String limit) {
  /** Empty unless the text starts with a sign of comparison. */
  public static Optional<CensoredText> of(String text) {
    int sign = text.isEmpty() ? -1 : "<\u2264>\u2265".indexOf(text.charAt(0));
    if (sign < 0) {
      return Optional.empty();
    }
    String rest = text.substring(text.startsWith("=", 1) ? 2 : 1).strip();
    return Optional.of(new CensoredText(sign < 2 ? CellState.BELOW : CellState.ABOVE, rest));
  }
}
