package io.putback.web.session;

import io.putback.api.DataException;
import io.putback.api.OptionException;
import io.putback.api.SettingMentions;
import io.putback.web.http.Refusal;

/** Turns whatever stopped a request or a task into a sentence and an HTTP status. */
public final class Problem {
  private Problem() {}

  public static int status(Throwable failure) {
    return failure instanceof Refusal refusal ? refusal.status() : isWorded(failure) ? 422 : 500;
  }

  public static String sentence(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "This does not fit in "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB of memory; start putback again with more, as in PUTBACK_OPTS=-Xmx8g.";
    }
    return isWorded(failure)
        ? worded(String.valueOf(failure.getMessage()))
        : "This failed with " + failure + ".";
  }

  /** A message with its settings named as the page's controls are. */
  public static String worded(String message) {
    return SettingMentions.reword(
        message, (key, on) -> "“" + PageSettings.title(key) + (on ? "”" : ": no”"));
  }

  private static boolean isWorded(Throwable failure) {
    return failure instanceof DataException
        || failure instanceof OptionException
        || failure instanceof Refusal;
  }
}
