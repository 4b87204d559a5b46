package io.putback.cli.fill;

import io.putback.api.Method;
import io.putback.api.OptionException;
import io.putback.pipeline.Pipeline;
import io.putback.pipeline.Transform;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that shape a fill, for every command that fills. */
final class PipelineOptions {
  @Option(names = "--by", paramLabel = "COLUMN", description = "Fill each group from its own rows.")
  private @Nullable String by;

  @Option(
      names = "--bounds",
      paramLabel = "COLUMN=LO:HI",
      description =
          "Keep fills within bounds; an empty end is open. By default a column that is never negative gets no negative fill. Repeatable.")
  private List<String> bounds = new ArrayList<>();

  @Option(
      names = "--transform",
      paramLabel = "COLUMN=log|boxcox",
      description = "Fill a skewed column on that scale. Repeatable.")
  private List<String> transforms = new ArrayList<>();

  @Option(
      names = "--outliers",
      paramLabel = "Z",
      description = "Learn nothing from cells whose median/MAD score is beyond Z.")
  private @Nullable Double outliers;

  @Option(names = "--no-rounding", description = "Write numeric fills at full precision.")
  private boolean noRounding;

  Pipeline around(Method method) {
    Pipeline pipeline = Pipeline.of(method).withRounding(!noRounding);
    if (by != null) {
      pipeline = pipeline.withGroups(by);
    }
    if (outliers != null) {
      pipeline = pipeline.withOutliers(outliers);
    }
    for (String text : bounds) {
      String[] parts = split("--bounds", text, "COLUMN=LO:HI");
      // A time of day has colons of its own.
      Matcher ends =
          Pattern.compile("([^:T]*(?:T\\d\\d:\\d\\d(?::\\d\\d(?=:))?)?):(.*)").matcher(parts[1]);
      if (!ends.matches()) {
        throw new OptionException("--bounds takes COLUMN=LO:HI, not '" + text + "'.");
      }
      pipeline =
          pipeline.withBounds(
              parts[0],
              end(ends.group(1), Double.NEGATIVE_INFINITY),
              end(ends.group(2), Double.POSITIVE_INFINITY));
    }
    for (String text : transforms) {
      String[] parts = split("--transform", text, "COLUMN=log or COLUMN=boxcox");
      if (!List.of("log", "boxcox").contains(parts[1])) {
        throw OptionException.unknown("transform", parts[1], List.of("log", "boxcox"));
      }
      pipeline =
          pipeline.withTransform(parts[0], Transform.valueOf(parts[1].toUpperCase(Locale.ROOT)));
    }
    return pipeline;
  }

  /** Splits at the last equals sign, since a column's name may hold one. */
  private static String[] split(String option, String text, String form) {
    int equals = text.lastIndexOf('=');
    if (equals < 0) {
      throw new OptionException(option + " takes " + form + ", not '" + text + "'.");
    }
    return new String[] {text.substring(0, equals), text.substring(equals + 1)};
  }

  private static double end(String typed, double open) {
    String text = typed.strip();
    try {
      if (text.matches("\\d{4}-\\d\\d-\\d\\d.*")) {
        return (double)
            (text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text).atStartOfDay())
                .toEpochSecond(ZoneOffset.UTC);
      }
      return text.isEmpty() ? open : new BigDecimal(text).doubleValue();
    } catch (NumberFormatException | DateTimeParseException e) {
      throw new OptionException(
          "--bounds takes numbers such as 2.5 or dates such as 2024-12-31, not '" + text + "'.");
    }
  }
}
