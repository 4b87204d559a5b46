package io.putback.cli;

import io.putback.evaluation.experiment.Comparison;
import io.putback.evaluation.experiment.Outcome;
import io.putback.evaluation.experiment.Pairing;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Score;
import io.putback.evaluation.experiment.Standing;
import io.putback.formats.CsvOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A study's results as flat records, which are the rows of its CSV and the objects of its JSON. */
final class StudyRecords {
  private static final List<String> RESULT =
      List.of(
          "data",
          "pattern",
          "method",
          "metric",
          "mean",
          "se",
          "failures",
          "unconverged",
          "inapplicable",
          "scored",
          "sd",
          "rank",
          "rate",
          "seconds",
          "reason");
  private static final List<String> PAIR =
      List.of(
          "data",
          "pattern",
          "method",
          "metric",
          "rival",
          "wins",
          "ties",
          "losses",
          "pairs",
          "difference",
          "t",
          "p");
  private static final List<String> SCORE =
      List.of(
          "data",
          "pattern",
          "method",
          "metric",
          "replicate",
          "score",
          "status",
          "converged",
          "seconds",
          "reason",
          "warnings");

  private StudyRecords() {}

  static Json json(String title, Results results, List<String> warnings) {
    List<Json> standings = new ArrayList<>();
    for (Comparison comparison : results.comparisons()) {
      for (Standing standing : comparison.standings()) {
        standings.add(
            object(RESULT, result(comparison, standing))
                .put("scores", standing.scores().stream().map(Score::value).toList()));
      }
    }
    return new Json()
        .put("title", title)
        .put("seed", results.study().seed())
        .put("replicates", results.replicates().size())
        .put("results", standings)
        .put("pairs", pairs(results).map(pair -> object(PAIR, pair)).toList())
        .put("warnings", warnings);
  }

  static String resultsCsv(Results results) {
    return csv(
        RESULT,
        results.comparisons().stream()
            .flatMap(
                comparison ->
                    comparison.standings().stream().map(standing -> result(comparison, standing))));
  }

  static String pairsCsv(Results results) {
    return csv(PAIR, pairs(results));
  }

  static String scoresCsv(Results results) {
    List<List<?>> rows = new ArrayList<>();
    for (Comparison comparison : results.comparisons()) {
      for (Standing standing : comparison.standings()) {
        for (int i = 0; i < standing.scores().size(); i++) {
          Score score = standing.scores().get(i);
          Outcome outcome = standing.outcomes().get(i);
          rows.add(
              row(
                  comparison,
                  standing.method(),
                  results.replicates().get(i) + 1,
                  score.value(),
                  score.status().name().toLowerCase(Locale.ROOT),
                  outcome.converged(),
                  outcome.seconds(),
                  score.reason(),
                  String.join(" ", outcome.warnings())));
        }
      }
    }
    return csv(SCORE, rows.stream());
  }

  private static List<?> result(Comparison comparison, Standing own) {
    return row(
        comparison,
        own.method(),
        own.mean(),
        own.standardError(),
        own.failures(),
        own.unconverged(),
        own.inapplicable(),
        own.scored(),
        own.deviation(),
        own.rank(),
        comparison.rate(),
        own.seconds(),
        StudyNotes.reason(own));
  }

  private static Stream<List<?>> pairs(Results results) {
    return results.comparisons().stream()
        .flatMap(comparison -> comparison.pairings().stream().map(pair -> pair(comparison, pair)));
  }

  private static List<?> pair(Comparison comparison, Pairing pair) {
    return row(
        comparison,
        pair.method(),
        pair.rival(),
        pair.wins(),
        pair.ties(),
        pair.losses(),
        pair.pairs(),
        pair.difference(),
        pair.statistic(),
        pair.probability());
  }

  private static List<?> row(Comparison comparison, String method, Object... rest) {
    List<Object> row =
        new ArrayList<>(
            List.of(comparison.data(), comparison.pattern(), method, comparison.metric()));
    Collections.addAll(row, rest);
    return row;
  }

  private static Json object(List<String> names, List<?> values) {
    Json object = new Json();
    for (int i = 0; i < names.size(); i++) {
      object.put(names.get(i), values.get(i));
    }
    return object;
  }

  private static String csv(List<String> names, Stream<List<?>> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CsvOutput out = new CsvOutput(bytes);
    out.row(names);
    rows.forEachOrdered(row -> out.row(row.stream().map(StudyRecords::cell).toList()));
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  private static String cell(Object value) {
    return value instanceof Double number ? CsvOutput.number(number) : value.toString();
  }
}
