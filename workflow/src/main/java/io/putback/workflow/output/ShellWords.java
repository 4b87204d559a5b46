package io.putback.workflow.output;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Users' text as a shell takes it. */
public final class ShellWords {
  private ShellWords() {}

  public static String quoted(String word) {
    if (word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*")) {
      return word;
    }
    // A page cannot show control characters, so they are spelled out byte by byte.
    return "'"
        + Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\n\\t]]")
            .matcher(word.replace("'", "'\\''"))
            .replaceAll(
                unseen ->
                    Matcher.quoteReplacement(
                        "'$'"
                            + HexFormat.of()
                                .withPrefix("\\x")
                                .formatHex(unseen.group().getBytes(StandardCharsets.UTF_8))
                            + "''"))
        + "'";
  }
}
