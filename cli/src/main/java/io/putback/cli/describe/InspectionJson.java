package io.putback.cli.describe;

import io.putback.analysis.profile.ColumnProfile;
import io.putback.analysis.profile.LittleTest;
import io.putback.analysis.profile.Profile;
import io.putback.api.ColumnType;
import io.putback.api.Roles;
import io.putback.formats.TableFile;
import io.putback.pipeline.TableRule;
import io.putback.workflow.output.Json;
import java.util.List;
import java.util.stream.IntStream;

/** A table's profile as JSON. Rows count from 1, and dates are spelled as in the file. */
record InspectionJson(TableFile file, Profile profile, Roles roles, List<TableRule> rules) {
  Json json(List<String> warnings) {
    LittleTest test = profile.littleTest();
    return new Json()
        .put("rows", file.table().rowCount())
        .put("missing", file.holes().count())
        .put("completeRows", profile.patterns().completeRows())
        .put("detected", file.detected())
        .put(
            "setAside",
            file.setAside().stream()
                .map(
                    row ->
                        new Json()
                            .put("line", row.line())
                            .put("lastLine", row.lastLine())
                            .put("role", row.role())
                            .put("text", row.text()))
                .toList())
        .put("rules", Json.of(rules))
        .put("time", roles.time().orElse(null))
        .put("unit", roles.unit().orElse(null))
        .put("warnings", warnings)
        .put(
            "columns", IntStream.range(0, profile.columns().size()).mapToObj(this::column).toList())
        .put("patternCount", profile.patterns().count())
        .put(
            "patterns",
            profile.patterns().commonest().stream()
                .map(
                    pattern ->
                        new Json().put("missing", pattern.columns()).put("count", pattern.rows()))
                .toList())
        .put(
            "correlations",
            profile.correlations().stream()
                .map(
                    pair ->
                        new Json()
                            .put("first", pair.first())
                            .put("second", pair.second())
                            .put("correlation", pair.coefficient())
                            .put("rows", pair.rows()))
                .toList())
        .put("sampling", profile.sampling())
        .put(
            "littleTest",
            new Json()
                .put("statistic", test.statistic())
                .put("df", test.degrees())
                .put("p", test.probability())
                .put("rows", test.rows())
                .put("columns", test.columns())
                .put("conclusion", test.conclusion()))
        .put(
            "structure",
            profile
                .structure()
                .map(
                    structure ->
                        new Json()
                            .put("singularShares", structure.shares())
                            .put("rawSingularShares", structure.rawShares())
                            .put("clusterSizes", structure.clusters())
                            .put("rows", structure.rows())
                            .put("columns", structure.columns())));
  }

  private Json column(int j) {
    ColumnProfile column = profile.columns().get(j);
    Json object =
        new Json()
            .put("name", column.name())
            .put("type", Json.typeName(column.type()))
            .put("reason", file.typeReason(j))
            .put("missing", column.missing())
            .put("distinct", column.type() == ColumnType.IGNORED ? null : column.distinct());
    column
        .numbers()
        .ifPresent(
            numbers ->
                object
                    .put("mean", value(j, numbers.mean()))
                    .put("sd", numbers.deviation())
                    .put("min", value(j, numbers.minimum()))
                    .put("q1", value(j, numbers.lowerQuartile()))
                    .put("median", value(j, numbers.median()))
                    .put("q3", value(j, numbers.upperQuartile()))
                    .put("max", value(j, numbers.maximum()))
                    .put("outliers", numbers.outliers())
                    .put(
                        "farthest",
                        numbers.farthest().stream()
                            .map(
                                outlier ->
                                    new Json()
                                        .put("row", outlier.row() + 1)
                                        .put("value", value(j, outlier.value()))
                                        .put("score", outlier.score()))
                            .toList())
                    .put("suspectedCodes", file.suspectedCodes(j)));
    if (column.type().hasLabels()) {
      object.put("labels", column.labels());
    }
    return object.put(
        "holePredictors",
        column.predictors().stream()
            .map(
                predictor ->
                    new Json()
                        .put("column", predictor.column())
                        .put("condition", predictor.condition())
                        .put("rate", predictor.rate())
                        .put("otherRate", predictor.otherRate())
                        .put("p", predictor.probability()))
            .toList());
  }

  private Object value(int column, double value) {
    return file.table().column(column).type() == ColumnType.DATE
        ? file.spell(column, value)
        : value;
  }
}
