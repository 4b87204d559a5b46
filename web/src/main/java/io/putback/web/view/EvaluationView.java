package io.putback.web.view;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.evaluation.Accuracy;
import io.putback.evaluation.AssessedColumn;
import io.putback.evaluation.AssessedMethod;
import io.putback.evaluation.AssessedSegment;
import io.putback.evaluation.Assessment;
import io.putback.evaluation.Interval;
import io.putback.report.page.Markup;
import io.putback.report.page.Wording;
import io.putback.report.sections.AssessPage;
import io.putback.report.sections.ColumnContest;
import io.putback.rules.language.Condition;
import io.putback.rules.language.Expression;
import io.putback.rules.language.Rule;
import io.putback.web.http.Exchange;
import io.putback.web.http.Refusal;
import io.putback.web.session.Work;
import io.putback.workflow.MethodRanking;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.AssessSettings;
import io.putback.workflow.recipe.Recipe;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An evaluation: the ranking, and one method's results for one column, worst first. */
public record EvaluationView(Work work, Commands commands) {
  Json outline(Work.Result last) {
    MethodRanking ranking = (MethodRanking) last.value();
    return new Json()
        .put("fresh", work.isFresh(last))
        .put("settings", StateView.values(last.recipe(), AssessSettings.all()))
        .put("methods", finished(ranking).stream().map(AssessedMethod::name).toList())
        .put(
            "columns",
            ranking.methods().get(0).columns().stream().map(AssessedColumn::name).toList())
        .put(
            "summary",
            ChartView.html(new AssessPage(ranking.assessment(), ranking.methods()).summary()))
        .put(
            "warnings",
            ranking.warnings().stream()
                .filter(warning -> !work.draft().file().warnings().contains(warning))
                .map(warning -> Advice.parts(warning, work.draft().table()))
                .toList())
        .put("command", commands.assess(work.draft().open().upload(), last.recipe()));
  }

  public Json results(Exchange exchange) {
    Work.Result last = work.evaluation().orElseThrow(() -> Refusal.conflict("Evaluate first."));
    List<AssessedMethod> methods = finished((MethodRanking) last.value());
    List<AssessedColumn> columns = methods.get(exchange.index("method", methods.size())).columns();
    int j = exchange.index("column", columns.size());
    AssessedColumn column = columns.get(j);
    List<AssessedColumn> runs = column.byRun();
    Map<String, Condition> conditions = conditions(last.recipe());
    Markup contest =
        new ColumnContest(
                methods.stream().map(AssessedMethod::name).toList(),
                methods.stream().map(method -> method.columns().get(j)).toList())
            .card();
    return new Json()
        .put("html", ChartView.html(contest))
        .put("relative", column.type() == ColumnType.NUMERIC)
        .put("labels", column.type().hasLabels())
        .put(
            "runs",
            IntStream.range(0, runs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(run -> -badness(runs.get(run))))
                .map(run -> figures("Run " + (run + 1), column.type(), runs.get(run).accuracy()))
                .toList())
        .put(
            "segments",
            column.segmentsWorstFirst().stream()
                .limit(200)
                .map(segment -> segment(column, segment, conditions.get(segment.name())))
                .toList());
  }

  /** The order is that of the segments: by the mean relative difference, where there is one. */
  private static double badness(AssessedColumn run) {
    double relative = run.accuracy().mrd().mean();
    return Double.isNaN(relative) ? run.accuracy().error().mean() : relative;
  }

  private static Json segment(
      AssessedColumn column, AssessedSegment segment, @Nullable Condition rows) {
    Accuracy accuracy = segment.accuracy();
    return figures(segment.name(), column.type(), accuracy)
        .put("holes", Wording.percent(segment.holeShare()))
        .put(
            "bad",
            accuracy.error().mean() > 0 && accuracy.error().mean() >= accuracy.baseline().mean())
        .put(
            "rule",
            rows == null || !(segment.holeShare() > 0) || rows.columns().contains(column.name())
                ? null
                : new Rule.Blanks(rows, true, List.of(column.name())).text());
  }

  private static Json figures(String name, ColumnType type, Accuracy accuracy) {
    return new Json()
        .put("name", name)
        .put("cells", Wording.count(accuracy.cells()))
        .put("error", Wording.error(type, accuracy.error().mean()))
        .put("baseline", Wording.error(type, accuracy.baseline().mean()))
        .put("mrd", Wording.percent(accuracy.mrd().mean()))
        .put("srd", Wording.percent(accuracy.srd().mean()))
        .put("mrz", Wording.number(accuracy.mrz().mean(), 2));
  }

  /** By a segment's name, the condition that picks its rows. */
  private Map<String, Condition> conditions(Recipe recipe) {
    Table table = work.draft().table();
    Map<String, Condition> conditions = new HashMap<>();
    recipe
        .get(AssessSettings.SEGMENT)
        .filter(table::has)
        .map(table::column)
        .ifPresent(
            by ->
                Assessment.segmentsOf(by)
                    .forEach((name, range) -> conditions.put(name, within(by, range))));
    return conditions;
  }

  private static Condition within(Column column, Interval range) {
    return range.lower() == range.upper()
        ? compared(column, Condition.Sign.EQUAL, range.lower())
        : new Condition.Junction(
            true,
            List.of(
                compared(column, Condition.Sign.AT_LEAST, range.lower()),
                compared(column, Condition.Sign.AT_MOST, range.upper())));
  }

  private static Condition compared(Column column, Condition.Sign sign, double value) {
    return column.type() == ColumnType.NUMERIC
        ? new Condition.NumberTest(
            new Expression.Variable(column.name()), sign, new Expression.Constant(value))
        : new Condition.LabelTest(column.name(), sign, column.text(value));
  }

  private static List<AssessedMethod> finished(MethodRanking ranking) {
    return ranking.methods().stream().filter(method -> method.failure().isEmpty()).toList();
  }
}
