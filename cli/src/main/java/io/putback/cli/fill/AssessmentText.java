package io.putback.cli.fill;

import io.putback.api.ColumnType;
import io.putback.cli.shell.TextTable;
import io.putback.evaluation.Accuracy;
import io.putback.evaluation.AssessedColumn;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.AssessedSegment;
import io.putback.evaluation.Assessment;
import io.putback.evaluation.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** An assessment's ranking as text. */
record AssessmentText(Assessment assessment, List<AssessedMethod> ranking) {
  private static final int MOST_COLUMNS = 40;

  String text(boolean byRun) {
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
      for (AssessedMethod method : byRun ? finished : List.<AssessedMethod>of()) {
        text.append('\n').append(runs(method.name(), method.columns().get(j)));
      }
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
    TextTable table =
        type == ColumnType.NUMERIC
            ? new TextTable("method", "RMSE", "MRD", "SRD", "MRZ", "out", "mean", "dev")
            : new TextTable("method", errorName(type));
    StringBuilder segments = new StringBuilder();
    for (AssessedMethod method : methods) {
      AssessedColumn column = method.columns().get(j);
      table.add(
          row(
              method.name(),
              type,
              column.accuracy(),
              TextTable.percent(column.meanDistortion().mean()),
              TextTable.percent(column.deviationDistortion().mean())));
      segments.append(segments(method.name(), column));
    }
    return TextTable.wrap(heading, "") + table + segments;
  }

  private static String errorName(ColumnType type) {
    return type.hasLabels() ? "wrong" : "RMSE";
  }

  private static String segments(String method, AssessedColumn column) {
    List<AssessedSegment> segments = column.segmentsWorstFirst();
    if (segments.isEmpty()) {
      return "";
    }
    ColumnType type = column.type();
    TextTable table =
        type == ColumnType.NUMERIC
            ? new TextTable("segment", "holes", "RMSE", "MRD", "SRD", "MRZ", "out")
            : new TextTable("segment", "holes", errorName(type));
    for (AssessedSegment segment : segments) {
      List<String> cells =
          new ArrayList<>(List.of(row(segment.name(), type, segment.accuracy(), "", "")));
      cells.add(1, TextTable.percent(segment.holeShare()));
      table.add(cells.toArray(String[]::new));
    }
    String heading =
        column.name() + " by " + method + ", worst segment first, with its share of the holes";
    return "\n" + TextTable.wrap(heading, "") + table;
  }

  /** Solomon's grid of runs (2008, 5.2). */
  private static String runs(String method, AssessedColumn column) {
    ColumnType type = column.type();
    TextTable table =
        type == ColumnType.NUMERIC
            ? new TextTable(
                "run", "RMSE", "MRD", "max RD", "SRD", "MRZ", "max RZ", "out", "mean", "dev")
            : new TextTable("run", errorName(type));
    List<AssessedColumn> runs = column.byRun();
    for (int i = 0; i < runs.size(); i++) {
      table.add(figures(Integer.toString(i + 1), runs.get(i), Spread::mean));
    }
    table.add(figures("mean", column, Spread::mean));
    table.add(figures("sd", column, Spread::deviation));
    return TextTable.wrap(column.name() + " by " + method + ", run by run", "") + table;
  }

  private static String[] figures(
      String name, AssessedColumn column, ToDoubleFunction<Spread> part) {
    Accuracy accuracy = column.accuracy();
    return new String[] {
      name,
      FillSummaryText.error(column.type(), part.applyAsDouble(accuracy.error())),
      TextTable.percent(part.applyAsDouble(accuracy.mrd())),
      TextTable.percent(part.applyAsDouble(accuracy.maxRd())),
      TextTable.percent(part.applyAsDouble(accuracy.srd())),
      TextTable.figure(part.applyAsDouble(accuracy.mrz()), 2),
      TextTable.figure(part.applyAsDouble(accuracy.maxRz()), 2),
      TextTable.percent(part.applyAsDouble(accuracy.outliers())),
      TextTable.percent(part.applyAsDouble(column.meanDistortion())),
      TextTable.percent(part.applyAsDouble(column.deviationDistortion()))
    };
  }

  private static String[] row(
      String name, ColumnType type, Accuracy accuracy, String mean, String deviation) {
    if (accuracy.cells() == 0) {
      return new String[] {TextTable.shorten(name, 40), "not assessed", "", "", "", "", "", ""};
    }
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
