package io.putback.studies;

import io.putback.api.SettingMentions;
import io.putback.evaluation.experiment.Comparison;
import io.putback.evaluation.experiment.Outcome;
import io.putback.evaluation.experiment.Pairing;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Score;
import io.putback.evaluation.experiment.Standing;
import io.putback.formats.output.CsvOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A study's results as flat records, which are the rows of its CSV and the objects of its JSON. */
public final class StudyRecords {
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

  /** The fields of one method's row in {@link #resultsCsv}, in order. */
  public static Map<String, Object> fields(Comparison comparison, Standing standing) {
    return named(RESULT, result(comparison, standing));
  }

  /** The fields of one row in {@link #pairsCsv}, in order. */
  public static Map<String, Object> fields(Comparison comparison, Pairing pair) {
    return named(PAIR, pair(comparison, pair));
  }

  public static String resultsCsv(Results results) {
    return csv(
        RESULT,
        results.comparisons().stream()
            .flatMap(
                comparison ->
                    comparison.standings().stream().map(standing -> result(comparison, standing))));
  }

  public static String pairsCsv(Results results) {
    return csv(PAIR, pairs(results));
  }

  public static String scoresCsv(Results results) {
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
                  SettingMentions.asFlags(score.reason()),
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

  private static Map<String, Object> named(List<String> names, List<?> values) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      fields.put(names.get(i), values.get(i));
    }
    return fields;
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
