package io.putback.cli.fill;

import io.putback.api.ColumnType;
import io.putback.cli.shell.RolesText;
import io.putback.cli.shell.RulesText;
import io.putback.cli.shell.TextTable;
import io.putback.evaluation.ColumnError;
import io.putback.evaluation.ColumnError.Verdict;
import io.putback.workflow.ColumnSummary;
import io.putback.workflow.FillSummary;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The short table that ends every {@code impute}. */
final class FillSummaryText {
  private static final int MOST_LINES = 40;
  private static final int MOST_NAMES = 8;

  private FillSummaryText() {}

  static String of(FillSummary summary, boolean assessed) {
    Optional<String> unassessed =
        summary.drawn()
            ? Optional.of("Draws scatter on purpose, so no error is stated; best guesses have one.")
            : assessed ? Optional.empty() : Optional.of("The error was not estimated.");
    List<ColumnSummary> lines =
        summary.columns().stream().filter(line -> line.filled() > 0).toList();
    if (lines.isEmpty()) {
      return summary.columns().stream().anyMatch(line -> line.missing() > 0)
          ? "No cell was filled.\n" + RulesText.of(summary.rules())
          : summary.warnings().isEmpty()
              ? "The table has no holes.\n"
              : "No hole was found, but see the warnings.\n";
    }
    long cells = lines.stream().mapToLong(ColumnSummary::filled).sum();
    StringBuilder text =
        new StringBuilder(
                TextTable.wrap(
                    "Filled "
                        + count(cells, "cell")
                        + " in "
                        + count(lines.size(), "column")
                        + " with "
                        + summary.method()
                        + ".",
                    ""))
            .append('\n');
    text.append(RolesText.of(summary.roles())).append(RulesText.of(summary.rules()));
    List<ColumnSummary> shown =
        lines.size() <= MOST_LINES
            ? lines
            : lines.stream()
                .sorted(Comparator.comparingLong(line -> -line.filled()))
                .limit(MOST_LINES)
                .toList();
    text.append(unassessed.isPresent() ? counts(shown) : errors(shown)).append('\n');
    if (shown.size() < lines.size()) {
      text.append(
          TextTable.wrap(
              "These are the "
                  + MOST_LINES
                  + " columns with the most fills; --summary has them all.",
              ""));
    }
    if (unassessed.isPresent()) {
      return text.append(TextTable.wrap(unassessed.get(), "")).toString();
    }
    text.append(
        TextTable.wrap(
            "Error is the expected RMSE, in the column's units, or the share of wrong labels; the baseline is the mean's or mode's. It assumes that no cell is missing because of its own value.",
            ""));
    text.append(note(lines, Verdict.NO_BETTER, "Not shown to beat the mean or mode: "));
    text.append(
        note(lines, Verdict.TOO_FEW, "Too few known values to tell how good the fills are: "));
    return text.append(beyond(lines)).toString();
  }

  private static String beyond(List<ColumnSummary> lines) {
    List<String> places =
        lines.stream()
            .flatMap(
                line ->
                    line.error().map(ColumnError::extrapolations).orElse(List.of()).stream()
                        .map(place -> line.name() + ": " + place.describe(line.filled()) + "."))
            .toList();
    if (places.isEmpty()) {
      return "";
    }
    return TextTable.wrap(
            "Some fills lie beyond the known rows, where no error can be measured. Their figures hold an allowance, which may fall short.",
            "")
        + places.stream()
            .limit(MOST_NAMES)
            .map(place -> TextTable.wrap(place, "  "))
            .collect(Collectors.joining())
        + (places.size() > MOST_NAMES
            ? TextTable.wrap(
                "And " + (places.size() - MOST_NAMES) + " more; --summary counts them by column.",
                "  ")
            : "");
  }

  private static TextTable counts(List<ColumnSummary> lines) {
    TextTable table = new TextTable("column", "filled");
    lines.forEach(
        line -> table.add(TextTable.shorten(line.name(), 60), Long.toString(line.filled())));
    return table;
  }

  private static String errors(List<ColumnSummary> lines) {
    boolean blends = lines.stream().anyMatch(line -> !line.blend().isEmpty());
    TextTable table =
        new TextTable(
            "column", "filled", "error", "90% range", "baseline", blends ? "blend (%)" : "");
    for (ColumnSummary line : lines) {
      Function<ToDoubleFunction<ColumnError>, String> figure =
          part ->
              line.error().map(error -> error(line.type(), part.applyAsDouble(error))).orElse("-");
      String range =
          line.error().isEmpty()
              ? "-"
              : figure.apply(error -> error.range().lower())
                  + " to "
                  + figure.apply(error -> error.range().upper());
      table.add(
          TextTable.shorten(line.name(), 24),
          Long.toString(line.filled()),
          figure.apply(ColumnError::expected),
          range,
          figure.apply(ColumnError::baseline),
          blend(line.blend()));
    }
    return table.toString();
  }

  /** An error as people read it: a share for labels, and days or a finer unit for dates. */
  static String error(ColumnType type, double error) {
    if (type == ColumnType.DATE && Double.isFinite(error)) {
      return error >= 86_400
          ? TextTable.figure(error / 86_400) + " days"
          : error >= 3600 ? TextTable.figure(error / 3600) + " h" : TextTable.figure(error) + " s";
    }
    return type.hasLabels() ? TextTable.percent(error) : TextTable.figure(error);
  }

  /** The two largest parts. */
  private static String blend(Map<String, Double> blend) {
    return blend.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(2)
        .filter(part -> part.getValue() >= 0.005)
        .map(
            part -> part.getKey().replaceFirst(":.*", "") + " " + Math.round(100 * part.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static String note(List<ColumnSummary> lines, Verdict verdict, String start) {
    List<String> names =
        lines.stream()
            .filter(
                line -> line.error().map(ColumnError::verdict).orElse(Verdict.TOO_FEW) == verdict)
            .filter(line -> line.error().map(ColumnError::beyond).orElse(0L) == 0)
            .map(ColumnSummary::name)
            .toList();
    String more = names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "";
    return names.isEmpty()
        ? ""
        : TextTable.wrap(
            start + names.stream().limit(MOST_NAMES).collect(Collectors.joining(", ")) + more + ".",
            "");
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
