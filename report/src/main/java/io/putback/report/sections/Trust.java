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
      "Well ahead of the baseline",
      "On known cells that were put back, the error was at most 70% of the mean's or the commonest label's."),
  ROUGH(
      Colour.ORANGE,
      "A little ahead of the baseline",
      "On known cells that were put back, they beat the mean or the commonest label, but not by much."),
  NONE(
      Colour.RED,
      "Not shown to beat the baseline",
      "On known cells that were put back, they did not beat the mean or the commonest label by more than chance explains."),
  BEYOND(
      Colour.RED,
      "Beyond the known rows",
      "Some fills lie in rows unlike any where the column is known, so their error could not be measured."),
  UNKNOWN(Colour.GREY, "Not tested", "Too few values are known to test the fills.");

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
      case NO_BETTER -> NONE;
      case TOO_FEW -> error.beyond() > 0 ? BEYOND : UNKNOWN;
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
