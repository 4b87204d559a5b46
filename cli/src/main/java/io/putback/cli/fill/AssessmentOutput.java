package io.putback.cli.fill;

import io.putback.api.ColumnType;
import io.putback.cli.shell.Json;
import io.putback.cli.shell.TextTable;
import io.putback.evaluation.Accuracy;
import io.putback.evaluation.AssessedColumn;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.Assessment;
import io.putback.evaluation.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An assessment's ranking as text or JSON. */
record AssessmentOutput(Assessment assessment, List<AssessedMethod> ranking) {
  private static final int MOST_COLUMNS = 40;

  Json json(long seed, List<String> warnings) {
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
              .put("columns", method.columns().stream().map(AssessmentOutput::json).toList()));
    }
    return new Json()
        .put("seed", seed)
        .put("runs", assessment.runs())
        .put("delete", assessment.share())
        .put("deletion", assessment.deletion().name().toLowerCase(Locale.ROOT))
        .put("warnings", warnings)
        .put("methods", methods);
  }

  private static Json json(AssessedColumn column) {
    Json object =
        json(
            new Json().put("name", column.name()).put("type", FillSummary.typeName(column.type())),
            column.accuracy());
    put(object, "meanDistortion", column.meanDistortion());
    put(object, "sdDistortion", column.deviationDistortion());
    return object.put(
        "segments",
        column.segments().entrySet().stream()
            .map(segment -> json(new Json().put("segment", segment.getKey()), segment.getValue()))
            .toList());
  }

  private static Json json(Json object, Accuracy accuracy) {
    object.put("cells", accuracy.cells()).put("zeros", accuracy.zeros());
    put(object, "error", accuracy.error());
    put(object, "baselineError", accuracy.baseline());
    put(object, "mrd", accuracy.mrd());
    put(object, "srd", accuracy.srd());
    put(object, "mrz", accuracy.mrz());
    put(object, "outliers", accuracy.outliers());
    return object;
  }

  private static void put(Json object, String name, Spread figure) {
    object.put(name, figure.mean()).put(name + "Sd", figure.deviation());
  }

  String text() {
    TextTable table = new TextTable("rank", "method", "error", "sd", "against the best");
    for (int i = 0; i < ranking.size(); i++) {
      AssessedMethod method = ranking.get(i);
      String verdict =
          method.failure().isPresent()
              ? "failed"
              : i == 0
                  ? "best"
                  : "+"
                      + TextTable.figure(method.gap(), 2)
                      + (method.withinNoise() ? ", within noise" : ", worse");
      table.add(
          Integer.toString(i + 1),
          method.name(),
          TextTable.figure(method.score()),
          TextTable.figure(method.scoreDeviation(), 2),
          verdict);
    }
    StringBuilder text = new StringBuilder(table + "\n");
    text.append(
        TextTable.wrap(
            "Error is the mean over columns of RMSE / deviation, or of the share of wrong labels; sd is its spread over "
                + assessment.runs()
                + (assessment.runs() == 1 ? " run." : " runs.")
                + " A gap within two standard errors is within noise.",
            ""));
    List<AssessedMethod> finished =
        ranking.stream().filter(method -> method.failure().isEmpty()).toList();
    int columns = finished.isEmpty() ? 0 : finished.get(0).columns().size();
    for (int j = 0; j < Math.min(columns, MOST_COLUMNS); j++) {
      text.append('\n').append(column(finished, j));
    }
    text.append(
        columns > MOST_COLUMNS
            ? "\n--json has the other " + (columns - MOST_COLUMNS) + " columns.\n"
            : "");
    if (finished.stream()
        .flatMap(method -> method.columns().stream())
        .anyMatch(column -> column.type() == ColumnType.NUMERIC)) {
      text.append('\n')
          .append(
              TextTable.wrap(
                  "RD is |truth - fill| / |truth|. MRD and SRD are its mean and deviation, 'out' the share beyond 3 SRD and MRZ their mean z-score. 'mean' and 'dev' are the change that filling makes in the column's mean and deviation. Spreads over the runs are in brackets; --json has all of them.",
                  ""));
    }
    return text.toString();
  }

  private static String column(List<AssessedMethod> methods, int j) {
    AssessedColumn first = methods.get(0).columns().get(j);
    ColumnType type = first.type();
    Accuracy cells = first.accuracy();
    String heading =
        first.name()
            + ": "
            + cells.cells()
            + " cells put back; the "
            + (type.hasLabels() ? "mode" : "mean")
            + "'s error is "
            + FillSummaryText.error(type, cells.baseline().mean())
            + (cells.zeros() > 0 ? "; " + cells.zeros() + " true zeros have no RD" : "");
    boolean relative = type == ColumnType.NUMERIC;
    TextTable table =
        relative
            ? new TextTable("method", "RMSE", "MRD", "SRD", "MRZ", "out", "mean", "dev")
            : new TextTable("method", type.hasLabels() ? "wrong" : "RMSE");
    for (AssessedMethod method : methods) {
      AssessedColumn column = method.columns().get(j);
      table.add(
          row(
              method.name(),
              type,
              column.accuracy(),
              TextTable.percent(column.meanDistortion().mean()),
              TextTable.percent(column.deviationDistortion().mean())));
      column
          .segments()
          .forEach((name, accuracy) -> table.add(row("  " + name, type, accuracy, "", "")));
    }
    return TextTable.wrap(heading, "") + table;
  }

  private static String[] row(
      String name, ColumnType type, Accuracy accuracy, String mean, String deviation) {
    return new String[] {
      TextTable.shorten(name, 40),
      FillSummaryText.error(type, accuracy.error().mean())
          + " ("
          + FillSummaryText.error(type, accuracy.error().deviation())
          + ")",
      TextTable.percent(accuracy.mrd().mean())
          + " ("
          + TextTable.percent(accuracy.mrd().deviation())
          + ")",
      TextTable.percent(accuracy.srd().mean()),
      TextTable.figure(accuracy.mrz().mean(), 2),
      TextTable.percent(accuracy.outliers().mean()),
      mean,
      deviation
    };
  }
}
