package io.putback.report;

import java.util.List;

/**
 * Where a page's results came from.
 *
 * @param title the table's or the study's name
 * @param command the command that reproduces them, as a shell takes it; may be empty
 * @param warnings what the run warned of
 */
public record Origin(String title, String command, List<String> warnings) {
  /** Copies the list. */
  public Origin {
    warnings = List.copyOf(warnings);
  }
}
