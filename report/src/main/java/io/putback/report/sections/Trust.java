package io.putback.report.sections;

import io.putback.evaluation.ColumnError;
import io.putback.report.chart.Colour;
import io.putback.report.page.Markup;
import io.putback.report.page.PageParts;
import java.util.List;

/** What to make of a column's fills, in plain words. */
public enum Trust {
  GOOD(
      Colour.BLUE,
      "Trust these fills",
      "Their error is at most 70% of the mean's or the commonest label's."),
  ROUGH(
      Colour.ORANGE,
      "Rough guesses",
      "They beat the mean or the commonest label, but not by much."),
  NONE(
      Colour.RED,
      "Do not rely on these",
      "They cannot be shown to beat the mean or the commonest label."),
  UNKNOWN(Colour.GREY, "Cannot tell", "Too few cells are known to test the fills.");

  /** At this share of the mean's RMSE, fills account for half of a column's variance. */
  private static final double GOOD_RATIO = 0.7;

  private final String colour;
  private final String title;
  private final String reason;

  Trust(String colour, String title, String reason) {
    this.colour = colour;
    this.title = title;
    this.reason = reason;
  }

  public static Trust of(ColumnError error) {
    return switch (error.verdict()) {
      case BETTER -> error.expected() <= GOOD_RATIO * error.baseline() ? GOOD : ROUGH;
      // Nothing beats the mean of a constant column, whose fills are exact.
      case NO_BETTER -> error.expected() == 0 ? GOOD : NONE;
      case TOO_FEW -> UNKNOWN;
    };
  }

  public String colour() {
    return colour;
  }

  public String reason() {
    return reason;
  }

  public String title() {
    return title;
  }

  Markup of(List<String> columns) {
    return PageParts.verdict(colour, title, reason, columns);
  }
}
