package io.putback.cli.study;

import io.putback.evaluation.experiment.Comparison;
import io.putback.evaluation.experiment.Results;
import io.putback.evaluation.experiment.Score;
import io.putback.evaluation.experiment.Standing;
import io.putback.studies.StudyRecords;
import io.putback.workflow.output.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A study's results as one JSON object. */
final class StudyJson {
  private StudyJson() {}

  static Json of(String title, Results results, List<String> warnings) {
    List<Json> standings = new ArrayList<>();
    List<Json> pairs = new ArrayList<>();
    for (Comparison comparison : results.comparisons()) {
      for (Standing standing : comparison.standings()) {
        standings.add(
            object(StudyRecords.fields(comparison, standing))
                .put("scores", standing.scores().stream().map(Score::value).toList()));
      }
      comparison
          .pairings()
          .forEach(pair -> pairs.add(object(StudyRecords.fields(comparison, pair))));
    }
    return new Json()
        .put("title", title)
        .put("seed", results.study().seed())
        .put("replicates", results.replicates().size())
        .put("results", standings)
        .put("pairs", pairs)
        .put("warnings", warnings);
  }

  private static Json object(Map<String, Object> fields) {
    Json object = new Json();
    fields.forEach(object::put);
    return object;
  }
}
