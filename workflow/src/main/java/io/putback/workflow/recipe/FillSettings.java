package io.putback.workflow.recipe;

import io.putback.api.OptionException;
import io.putback.pipeline.Pipeline;
import io.putback.pipeline.Transform;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The settings that say how to fill a table. */
public final class FillSettings {
  /** The method's spec. */
  public static final Setting<String> METHOD =
      new Setting<>(
              "method",
              "SPEC",
              ValueForm.TEXT,
              "name or name:key=value,key=value; see 'putback list methods' (default: auto; chained for several imputations and in pool).")
          .flags("-m", "--method");

  /** The seed of all random choices, in place of the context's. */
  public static final Setting<Long> SEED =
      new Setting<>("seed", "N", ValueForm.LONG, "Seed of all random choices (default: 0).");

  /** The path of the table to learn from, if not the one to fill. */
  public static final Setting<String> TRAIN =
      new Setting<>("train", "FILE", ValueForm.TEXT, "Learn from FILE alone, then fill IN.");

  /** The path of a saved model to fill with, in place of learning. */
  public static final Setting<String> MODEL =
      new Setting<>(
          "model", "FILE", ValueForm.TEXT, "Fill IN with a saved model, and learn nothing.");

  /** Whether to fill with draws instead of best guesses. */
  public static final Setting<Boolean> DRAW =
      Setting.toggle(
          "draw",
          false,
          "Fill with plausible random values, which keep spread and correlations, instead of best guesses.");

  /** How many completions to draw. */
  public static final Setting<Integer> IMPUTATIONS =
      new Setting<>(
          "imputations",
          "M",
          ValueForm.COUNT,
          "Draw M completions: impute writes them in mice's long form, and pool combines them by Rubin's rules (its default, with 20).");

  /** Whether to estimate the error. */
  public static final Setting<Boolean> ASSESS =
      Setting.toggle("assess", true, "Skip the error estimate.").fills(Pipeline::withAssessment);

  /** Rules for the fills to keep, in the language of rules. */
  public static final Setting<List<String>> RULE =
      new Setting<>(
              "rule",
              "RULE",
              ValueForm.LIST,
              "A rule for the fills to keep, such as 'total = a + b', 'start <= end' or \"if smoker = 'no' then skip cigarettes\"; 'fill COLUMN' fills blanks that were found not to apply. Repeatable.")
          .fills(Setting.every(Pipeline::withRule));

  /** Rules not to use if they are found. */
  public static final Setting<List<String>> DROP_RULE =
      new Setting<>(
              "drop-rule",
              "RULE",
              ValueForm.LIST,
              "Do not use this rule if it is found. Repeatable.")
          .fills(Setting.every(Pipeline::withoutRule));

  /** Whether rules, a time and a unit are looked for. */
  public static final Setting<Boolean> DISCOVERY =
      Setting.toggle("discovery", true, "Look for no rule, time or unit: use only those given.")
          .fills(Pipeline::withDiscovery);

  /** The columns to learn from, whose holes stay. */
  public static final Setting<List<String>> KEEP =
      new Setting<>(
              "keep",
              "COLUMN",
              ValueForm.LIST,
              "Learn from the column, and leave its holes. Repeatable.")
          .fills(Setting.every(Pipeline::withKept));

  /** By column, the spec of another method to fill it with. */
  public static final Setting<Map<String, String>> METHOD_FOR =
      new Setting<>(
          "method-for",
          "COLUMN=SPEC",
          ValueForm.byColumn("=[\\w-]+:"),
          "Fill this column with another method. Repeatable.");

  /** The column of dates or numbers that orders the rows; empty for none. */
  public static final Setting<String> TIME =
      new Setting<>(
              "time",
              "COLUMN",
              ValueForm.TEXT,
              "Rows are ordered by this date or number (default: found from the data; '' for none).")
          .fills(Pipeline::withTime);

  /** The column that says which rows belong together; empty for none. */
  public static final Setting<String> UNIT =
      new Setting<>(
              "unit",
              "COLUMN",
              ValueForm.TEXT,
              "Rows with one value here belong to one subject, site or cluster (default: found from the data; '' for none).")
          .fills(Pipeline::withUnit);

  /** The longest run of missing times to fill. */
  public static final Setting<Integer> MAX_GAP =
      new Setting<>(
              "max-gap", "N", ValueForm.COUNT, "Leave runs of more than N missing times empty.")
          .fills(Pipeline::withMaxGap);

  /** The column whose groups are each filled from their own rows. */
  public static final Setting<String> BY =
      new Setting<>("by", "COLUMN", ValueForm.TEXT, "Fill each group from its own rows.")
          .fills(Pipeline::withGroups);

  /** By column, the range of its fills as {@code LO:HI}, in numbers or ISO dates. */
  public static final Setting<Map<String, String>> BOUNDS =
      new Setting<>(
              "bounds",
              "COLUMN=LO:HI",
              ValueForm.BY_COLUMN,
              "Keep fills within bounds; an empty end is open. By default a column that is never negative gets no negative fill. Repeatable.")
          .fills(Setting.each(FillSettings::bounded));

  /** By column, the scale to fill it on: {@code log} or {@code boxcox}. */
  public static final Setting<Map<String, String>> TRANSFORM =
      new Setting<>(
              "transform",
              "COLUMN=log|boxcox",
              ValueForm.BY_COLUMN,
              "Fill a skewed column on that scale. Repeatable.")
          .fills(
              Setting.each(
                  (pipeline, scale) ->
                      pipeline.withTransform(
                          scale.getKey(),
                          Setting.choice("transform", Transform.values(), scale.getValue()))));

  /** The median/MAD score beyond which a cell teaches nothing. */
  public static final Setting<Double> OUTLIERS =
      new Setting<>(
              "outliers",
              "Z",
              ValueForm.NUMBER,
              "Learn nothing from cells whose median/MAD score is beyond Z.")
          .fills(Pipeline::withOutliers);

  /** By column, how much higher its missing values are supposed to be than their rows suggest. */
  public static final Setting<Map<String, String>> SHIFT =
      new Setting<>(
              "shift",
              "COLUMN=DELTA",
              ValueForm.BY_COLUMN,
              "Suppose that the column's missing values are DELTA higher than their rows suggest: in days for a date, and in log odds for two values. Repeatable.")
          .fills(Setting.each(FillSettings::shifted));

  /** Whether fills are rounded as their column's known cells are. */
  public static final Setting<Boolean> ROUNDING =
      Setting.toggle("rounding", true, "Write numeric fills at full precision.")
          .fills(Pipeline::withRounding);

  private FillSettings() {}

  /** Those that shape a fill whatever the method, in every job that fills. */
  public static List<Setting<?>> shaping() {
    return List.of(
        RULE,
        DROP_RULE,
        DISCOVERY,
        KEEP,
        METHOD_FOR,
        TIME,
        UNIT,
        MAX_GAP,
        BY,
        BOUNDS,
        TRANSFORM,
        OUTLIERS,
        SHIFT,
        ROUNDING);
  }

  /** All of them, in the order of the help. */
  public static List<Setting<?>> all() {
    return Stream.concat(
            Stream.of(METHOD, SEED, TRAIN, MODEL, DRAW, IMPUTATIONS, ASSESS), shaping().stream())
        .toList();
  }

  private static Pipeline shifted(Pipeline pipeline, Map.Entry<String, String> shift) {
    try {
      return pipeline.withShift(
          shift.getKey(), new BigDecimal(shift.getValue().strip()).doubleValue());
    } catch (NumberFormatException e) {
      throw new OptionException(
          "The setting `shift` takes COLUMN=DELTA with a number, such as income=-500, not '"
              + shift
              + "'.");
    }
  }

  private static Pipeline bounded(Pipeline pipeline, Map.Entry<String, String> bounds) {
    // A time of day has colons of its own.
    Matcher ends =
        Pattern.compile("([^:T]*(?:T\\d\\d:\\d\\d(?::\\d\\d(?=:))?)?):(.*)")
            .matcher(bounds.getValue());
    if (!ends.matches()) {
      throw new OptionException("The setting `bounds` takes COLUMN=LO:HI, not '" + bounds + "'.");
    }
    return pipeline.withBounds(
        bounds.getKey(),
        end(ends.group(1).strip(), Double.NEGATIVE_INFINITY),
        end(ends.group(2).strip(), Double.POSITIVE_INFINITY));
  }

  private static double end(String text, double open) {
    try {
      if (text.matches("\\d{4}-\\d\\d-\\d\\d.*")) {
        return (double)
            (text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text).atStartOfDay())
                .toEpochSecond(ZoneOffset.UTC);
      }
      return text.isEmpty() ? open : new BigDecimal(text).doubleValue();
    } catch (NumberFormatException | DateTimeParseException e) {
      throw new OptionException(
          "The setting `bounds` takes numbers such as 2.5 or dates such as 2024-12-31, not '"
              + text
              + "'.");
    }
  }
}
