package io.putback.api;

import java.util.List;

/** The data or a file is at fault. The message is a sentence for the user. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A fault, in a sentence that names the cause and the way out. */
  public DataException(String message) {
    super(message);
  }

  /** The same, with the exception that revealed it. */
  public DataException(String message, Throwable cause) {
    super(message, cause);
  }

  /** The keys of the settings that the message names: see {@link SettingMentions}. */
  public List<String> settings() {
    return SettingMentions.keys(String.valueOf(getMessage()));
  }
}
