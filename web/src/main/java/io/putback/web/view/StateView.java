package io.putback.web.view;

import io.putback.api.Column;
import io.putback.api.ColumnType;
import io.putback.api.Table;
import io.putback.evaluation.ColumnError;
import io.putback.formats.TableFile;
import io.putback.report.page.Wording;
import io.putback.report.sections.FilledColumn;
import io.putback.report.sections.Trust;
import io.putback.web.session.Download;
import io.putback.web.session.Draft;
import io.putback.web.session.Fill;
import io.putback.web.session.OpenTable;
import io.putback.web.session.PageSettings;
import io.putback.web.session.Work;
import io.putback.workflow.ColumnSummary;
import io.putback.workflow.FillSummary;
import io.putback.workflow.output.Json;
import io.putback.workflow.recipe.Recipe;
import io.putback.workflow.recipe.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that the page needs to draw itself, but for cells and charts. */
public record StateView(Work work, Commands commands) {
  public Json json() {
    Draft draft = work.draft();
    return new Json()
        .put("version", work.version())
        .put("file", file(draft.open()))
        .put("settings", values(draft.recipe(), PageSettings.editable()))
        .put("method", draft.recipe().method())
        .put("findings", draft.findings().map(found -> new FindingsView(draft, found).json()))
        .put("canUndo", work.history().canStep(-1))
        .put("canRedo", work.history().canStep(1))
        .put("task", task(work))
        .put(
            "failure",
            work.failure()
                .map(why -> new Json().put("kind", why.kind()).put("error", why.sentence())))
        .put("fill", work.fill().map(this::fill))
        .put("staleFill", work.hasStaleFill())
        .put(
            "evaluation",
            work.evaluation().map(last -> new EvaluationView(work, commands).outline(last)))
        .put("imputations", prepared("imputations"))
        .put("model", prepared("model"))
        .put("filledName", Downloads.filledName(draft.open().upload()))
        .put("command", Downloads.fillCommand(commands, draft));
  }

  public static Optional<Json> task(Work work) {
    return work.task()
        .map(
            task ->
                new Json()
                    .put("kind", task.kind())
                    .put("seconds", task.seconds())
                    .put("share", task.share()));
  }

  private Optional<Json> prepared(String kind) {
    return work.fresh(kind)
        .map(
            result ->
                new Json()
                    .put("command", ((Download) result.value()).command())
                    .put("settings", values(result.recipe(), PageSettings.ofImputations())));
  }

  /** The values that a recipe gives some settings, by key. */
  static Map<String, Object> values(Recipe recipe, List<Setting<?>> settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    settings.forEach(own -> recipe.get(own).ifPresent(value -> values.put(own.key(), value)));
    return values;
  }

  private Json file(OpenTable open) {
    TableFile file = open.file();
    Table table = file.table();
    GridCells cells = GridCells.of(work);
    List<Json> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      int j = columns.size();
      columns.add(
          new Json()
              .put("name", column.name())
              .put("type", Json.typeName(column.type()))
              .put("reason", file.typeReason(j).replace("set by --type", "set by you"))
              .put("known", column.knownCount())
              .put("holes", cells.holes(j).count())
              .put("skipped", open.holes().count(j) - cells.holes(j).count())
              .put("labels", column.labels().size() <= 50 ? column.labels() : List.of())
              .put(
                  "bars",
                  Arrays.stream(open.thumbnails().get(j))
                      .map(share -> Math.ceil(1000 * share))
                      .toArray()));
    }
    return new Json()
        .put("name", open.upload().name())
        .put("rows", table.rowCount())
        .put("holes", IntStream.range(0, columns.size()).flatMap(cells::holes).count())
        .put("columns", columns)
        .put("detected", file.detected())
        .put("warnings", warnings(file.warnings().stream()));
  }

  private Json fill(Fill fill) {
    FillSummary summary = fill.file().summary();
    Map<String, FilledColumn> judged = new HashMap<>();
    fill.columns().forEach(column -> judged.put(column.name(), column));
    List<String> ofReading = work.draft().file().warnings();
    return new Json()
        .put("method", summary.method())
        .put("drawn", summary.drawn())
        .put(
            "warnings",
            warnings(summary.warnings().stream().filter(own -> !ofReading.contains(own))))
        .put(
            "columns",
            summary.columns().stream()
                .map(column -> verdict(column, Optional.ofNullable(judged.get(column.name()))))
                .toList());
  }

  private static Json verdict(ColumnSummary column, Optional<FilledColumn> judged) {
    ColumnType type = column.type();
    Optional<ColumnError> error = column.error();
    Optional<Trust> trust = judged.map(FilledColumn::trust);
    return new Json()
        .put("name", column.name())
        .put("holes", column.missing())
        .put("skipped", column.skipped())
        .put("filled", column.filled())
        .put("trust", trust.map(Json::word))
        .put("verdict", trust.map(Trust::title))
        .put("reason", trust.map(Trust::reason))
        .put("error", error.map(own -> Wording.error(type, own.expected())))
        .put(
            "range",
            error
                .map(ColumnError::range)
                .map(
                    own ->
                        Wording.error(type, own.lower())
                            + " to "
                            + Wording.error(type, own.upper())))
        .put("baseline", error.map(own -> Wording.error(type, own.baseline())));
  }

  private List<List<Json>> warnings(Stream<String> warnings) {
    return warnings.map(warning -> Advice.parts(warning, work.draft().table())).toList();
  }
}
