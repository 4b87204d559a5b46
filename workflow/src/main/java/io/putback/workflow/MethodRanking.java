package io.putback.workflow;

import io.putback.evaluation.Accuracy;
import io.putback.evaluation.AssessedColumn;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.AssessedSegment;
import io.putback.evaluation.Assessment;
import io.putback.evaluation.Spread;
import io.putback.workflow.output.Json;
import io.putback.workflow.output.ReportPages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Methods ranked on one table. It is immutable. */
public final class MethodRanking {
  private final Assessment assessment;
  private final List<AssessedMethod> ranking;
  private final long seed;
  private final List<String> warnings;

  MethodRanking(
      Assessment assessment, List<AssessedMethod> ranking, long seed, List<String> warnings) {
    this.assessment = assessment;
    this.ranking = ranking;
    this.seed = seed;
    this.warnings = warnings;
  }

  /** How cells were deleted. */
  public Assessment assessment() {
    return assessment;
  }

  /** The methods from best to worst; one that failed comes last. */
  public List<AssessedMethod> methods() {
    return ranking;
  }

  /** What the user should know, in sentences. */
  public List<String> warnings() {
    return warnings;
  }

  /** The report, as one HTML page; {@code command} is shown as the way to repeat the ranking. */
  public String report(String title, String command) {
    return new ReportPages(title, command, warnings).assess(assessment, ranking);
  }

  /** The ranking as one JSON object. */
  public String json() {
    List<Json> methods = new ArrayList<>();
    for (AssessedMethod method : ranking) {
      methods.add(
          new Json()
              .put("method", method.name())
              .put("rank", methods.size() + 1)
              .put("error", method.score())
              .put("errorSd", method.scoreDeviation())
              .put("gap", method.gap())
              .put("gapSe", method.gapNoise())
              .put("withinNoise", method.withinNoise())
              .put("failure", method.failure())
              .put("columns", method.columns().stream().map(MethodRanking::json).toList()));
    }
    return new Json()
        .put("seed", seed)
        .put("runs", assessment.runs())
        .put("delete", assessment.share())
        .put("deletion", Json.word(assessment.deletion()))
        .put("warnings", warnings)
        .put("methods", methods)
        .text();
  }

  private static Json json(AssessedColumn column) {
    Json object =
        json(
            new Json().put("name", column.name()).put("type", Json.typeName(column.type())),
            column.accuracy());
    put(object, "meanDistortion", column.meanDistortion());
    put(object, "sdDistortion", column.deviationDistortion());
    List<Json> assessed = new ArrayList<>();
    List<Json> unassessed = new ArrayList<>();
    for (AssessedSegment segment : column.segmentsWorstFirst()) {
      Json own = new Json().put("segment", segment.name()).put("holeShare", segment.holeShare());
      if (segment.accuracy().cells() > 0) {
        assessed.add(json(own, segment.accuracy()));
      } else {
        unassessed.add(own);
      }
    }
    List<Json> runs = new ArrayList<>();
    for (AssessedColumn run : column.byRun()) {
      Json own = counts(new Json().put("run", runs.size() + 1), run.accuracy());
      figures(run.accuracy()).forEach((name, figure) -> own.put(name, figure.mean()));
      runs.add(
          own.put("meanDistortion", run.meanDistortion().mean())
              .put("sdDistortion", run.deviationDistortion().mean()));
    }
    return object
        .put("segments", assessed)
        .put("unassessedSegments", unassessed)
        .put("byRun", runs);
  }

  private static Json json(Json object, Accuracy accuracy) {
    counts(object, accuracy);
    figures(accuracy).forEach((name, figure) -> put(object, name, figure));
    return object;
  }

  private static Json counts(Json object, Accuracy accuracy) {
    return object.put("cells", accuracy.cells()).put("zeros", accuracy.zeros());
  }

  private static Map<String, Spread> figures(Accuracy accuracy) {
    Map<String, Spread> figures = new LinkedHashMap<>();
    figures.put("error", accuracy.error());
    figures.put("baselineError", accuracy.baseline());
    figures.put("mrd", accuracy.mrd());
    figures.put("srd", accuracy.srd());
    figures.put("mrz", accuracy.mrz());
    figures.put("outliers", accuracy.outliers());
    figures.put("maxRd", accuracy.maxRd());
    figures.put("maxRz", accuracy.maxRz());
    return figures;
  }

  private static void put(Json object, String name, Spread figure) {
    object.put(name, figure.mean()).put(name + "Sd", figure.deviation());
  }
}
