package io.putback.cli.study;

import io.putback.cli.shell.Terminal;
import io.putback.cli.shell.TextTable;
import io.putback.evaluation.experiment.Comparison;
import io.putback.evaluation.experiment.Pairing;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Standing;
import io.putback.studies.StudyNotes;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's results as tables to read. */
final class StudyText {
  private final Results results;
  private final StringJoiner text = new StringJoiner("\n");

  private StudyText(Results results) {
    this.results = results;
  }

  static String of(String title, Results results, boolean pairs, boolean scores) {
    StudyText page = new StudyText(results);
    int count = results.replicates().size();
    page.text.add(
        (title.isEmpty() ? "" : Terminal.printable(title) + "\n")
            + count
            + (count == 1 ? " replicate" : " replicates")
            + ", seed "
            + results.study().seed()
            + "\n");
    for (Comparison comparison : results.comparisons()) {
      String heading =
          Terminal.printable(
                  comparison.metric()
                      + " on "
                      + comparison.data()
                      + " with "
                      + comparison.pattern())
              + "\n";
      if (comparison.standings().stream().allMatch(standing -> standing.inapplicable() == count)) {
        page.text.add(
            heading
                + "does not apply: "
                + Terminal.printable(StudyNotes.reason(comparison.standings().get(0)))
                + "\n");
        continue;
      }
      page.text.add(heading + standings(comparison));
      if (pairs && comparison.standings().size() > 1) {
        page.text.add(
            "How often the row's method beat the column's\n"
                + matrix(comparison, pair -> TextTable.percent(pair.winShare())));
        page.text.add(
            "Paired t (and p) of the row's score minus the column's\n"
                + matrix(comparison, StudyText::test));
      }
      if (scores) {
        page.text.add("Scores by replicate\n" + page.scores(comparison));
      }
    }
    if (results.study().patterns().size() > 1) {
      results
          .study()
          .data()
          .forEach(
              data ->
                  results.study().metrics().forEach(metric -> page.overview(data.name(), metric)));
    }
    return page.text.toString();
  }

  private static TextTable standings(Comparison comparison) {
    TextTable table = new TextTable("method", "mean", "se", "rank", "p vs best", "seconds", "");
    Optional<Standing> best =
        comparison.standings().stream()
            .filter(standing -> standing.scored() > 0)
            .min(Comparator.comparingDouble(Standing::rank));
    for (Standing standing : comparison.standings()) {
      table.add(
          standing.method(),
          TextTable.figure(standing.mean(), 4),
          TextTable.figure(standing.standardError(), 2),
          decimals(standing.rank(), 2),
          best.flatMap(rival -> comparison.pairing(standing.method(), rival.method()))
              .map(StudyText::probability)
              .orElse("-"),
          TextTable.figure(standing.seconds(), 2),
          troubles(standing));
    }
    return table;
  }

  private static String troubles(Standing standing) {
    StringJoiner troubles = new StringJoiner("; ");
    if (standing.unconverged() > 0) {
      troubles.add(standing.unconverged() + " did not converge");
    }
    if (standing.inapplicable() > 0) {
      troubles.add("does not apply to " + standing.inapplicable());
    }
    if (standing.failures() > 0) {
      troubles.add(standing.failures() + " failed");
    }
    String reason = StudyNotes.reason(standing);
    return troubles + (reason.isEmpty() ? "" : ": " + TextTable.shorten(reason, 60));
  }

  /** Methods are numbered, since their specs are too long for headings. */
  private static TextTable matrix(Comparison comparison, Function<Pairing, String> cell) {
    List<String> methods = comparison.standings().stream().map(Standing::method).toList();
    TextTable table =
        new TextTable(
            row("", IntStream.rangeClosed(1, methods.size()).mapToObj(Integer::toString)));
    for (int i = 0; i < methods.size(); i++) {
      String method = methods.get(i);
      table.add(
          row(
              (i + 1) + " " + method,
              methods.stream()
                  .map(rival -> comparison.pairing(method, rival).map(cell).orElse("-"))));
    }
    return table;
  }

  private TextTable scores(Comparison comparison) {
    TextTable table = new TextTable(row("", comparison.standings().stream().map(Standing::method)));
    for (int i = 0; i < results.replicates().size(); i++) {
      int position = i;
      table.add(
          row(
              Integer.toString(results.replicates().get(i) + 1),
              comparison.standings().stream()
                  .map(own -> TextTable.figure(own.scores().get(position).value(), 4))));
    }
    return table;
  }

  /** The means with the patterns side by side, as papers print them. */
  private void overview(String data, String metric) {
    List<Comparison> columns =
        results.comparisons().stream()
            .filter(each -> each.data().equals(data) && each.metric().equals(metric))
            .toList();
    if (columns.stream()
        .flatMap(column -> column.standings().stream())
        .allMatch(standing -> standing.scored() == 0)) {
      return;
    }
    boolean curve =
        columns.stream().map(Comparison::family).distinct().count() == 1
            && columns.stream().map(column -> TextTable.percent(column.rate())).distinct().count()
                == columns.size();
    Stream<String> headings =
        columns.stream().map(column -> curve ? TextTable.percent(column.rate()) : column.pattern());
    TextTable table =
        new TextTable(row("method", Stream.concat(headings, Stream.of("average", "rank", ""))));
    for (String method : results.study().methods()) {
      List<Standing> own = columns.stream().map(column -> column.standing(method)).toList();
      int failures = own.stream().mapToInt(Standing::failures).sum();
      Stream<String> totals =
          Stream.of(
              TextTable.figure(own.stream().mapToDouble(Standing::mean).average().orElseThrow(), 4),
              decimals(own.stream().mapToDouble(Standing::rank).average().orElseThrow(), 2),
              failures > 0 ? failures + " failed" : "");
      table.add(
          row(
              method,
              Stream.concat(
                  own.stream().map(standing -> TextTable.figure(standing.mean(), 4)), totals)));
    }
    text.add(
        Terminal.printable(
                "Mean "
                    + metric
                    + " on "
                    + data
                    + (curve ? " with " + columns.get(0).family() : ""))
            + "\n"
            + table);
  }

  private static String[] row(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toArray(String[]::new);
  }

  private static String test(Pairing pair) {
    return Double.isNaN(pair.probability())
        ? "-"
        : decimals(pair.statistic(), 2) + " (" + probability(pair) + ")";
  }

  private static String probability(Pairing pair) {
    return pair.probability() < 0.001 ? "<0.001" : decimals(pair.probability(), 3);
  }

  private static String decimals(double value, int places) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + places + "f", value) : "-";
  }
}
